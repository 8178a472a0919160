/* A user's image, decoded and laid out as the GPU takes it, so that the render loop only copies rows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum tw_picture_format {
    TW_PICTURE_RGBA16,  /* Four 16-bit shares of 1 a texel. */
    TW_PICTURE_RGB9_E5, /* Three 9-bit mantissas and their shared exponent, in 32 bits. */
} tw_picture_format;

/* What a sky's image says about direct light. */
typedef struct tw_picture_sun {
    float irradiance[3]; /* On a surface that faces it, and taken out of the texels. Zero if there is no sun. */
    float direction_deg, elevation_deg;
} tw_picture_sun;

typedef struct tw_picture {
    tw_picture_format format;
    int width, height;
    bool high_range; /* The file could hold a sun's true brightness. */
    tw_picture_sun sun;
    void *texels; /* Every mipmap level down to 1x1, the largest first, each with its bottom row first. */
} tw_picture;

typedef struct tw_picture_level {
    int width, height;
    size_t offset, row_size; /* In bytes. */
} tw_picture_level;

int tw_picture_level_count(const tw_picture *picture);

/* The offset of the level after the last is the size of `texels`. */
tw_picture_level tw_picture_level_at(const tw_picture *picture, int level);

void tw_picture_destroy(tw_picture *picture);
