/* Decoding and resizing images. Any that stb_image reads will do: grey, paletted, with or without alpha. */
#pragma once

#include "viewer/asset/importer/viewer.h"

typedef enum tw_depth { TW_DEPTH_8, TW_DEPTH_16, TW_DEPTH_FLOAT } tw_depth;

/* Top row first. Release `samples` with `free`. */
typedef struct tw_bitmap {
    int width, height, channels;
    tw_depth depth;
    void *samples;
} tw_bitmap;

/* Whether the file holds radiance, which only TW_DEPTH_FLOAT keeps. Other files must not be decoded to floats. */
bool tw_bitmap_is_high_range(const tw_source *source);

bool tw_bitmap_decode(const tw_source *source, tw_depth depth, int channels, tw_bitmap *bitmap, tw_error *error);

/* Treats the samples as linear, and the picture as repeating sideways and, if it is a `tile`, upwards too. */
void tw_bitmap_resize(tw_bitmap *bitmap, int width, int height, bool tile);

float tw_bitmap_luminance(const float rgb[3]);
