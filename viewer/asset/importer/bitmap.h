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

/* The depth that keeps all that the file holds. Only a file of floats may be decoded to floats. */
tw_depth tw_bitmap_depth_of(const tw_source *source);

bool tw_bitmap_decode(const tw_source *source, tw_depth depth, int channels, tw_bitmap *bitmap, tw_error *error);

/* Treats the samples as linear, and the picture as repeating sideways and, if it is a `tile`, upwards too. */
void tw_bitmap_resize(tw_bitmap *bitmap, int width, int height, bool tile);

/* Turns integers into floats from 0 to 1, decoding them first if they are `srgb`. */
void tw_bitmap_make_floats(tw_bitmap *bitmap, bool srgb);

float tw_bitmap_luminance(const float rgb[3]);
