/* The inverse Fourier transform, in fragment passes. */
#pragma once

#include "viewer/gpu/gpu.h"

/* Makes FIELDS: square tiles stacked in y, with two complex numbers a texel. */
void tw_fft_prepare(tw_gpu *gpu);

/* Begins a pass that writes `count` tiles of FIELDS, from tile `first`. */
void tw_fft_begin_tiles(tw_gpu *gpu, int first, int count);

/* Replaces each of the first `count` tiles c(u, v) of FIELDS with the sum of c(u, v) exp(2 pi i (u x + v y) / size). */
void tw_fft_run(tw_gpu *gpu, int count);
