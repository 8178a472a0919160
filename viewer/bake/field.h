/* A square, tiling picture of four floats a texel, in which textures are made. */
#pragma once

#include "viewer/gpu/texture.h"

typedef struct tw_field {
    int size; /* A power of two. */
    float texels[][4];
} tw_field;

/* All zero. */
tw_field *tw_field_create(int size);
void tw_field_destroy(tw_field *field);

/* Any x and y will do: they wrap round. */
static inline float *tw_field_at(tw_field *field, int x, int y) {
    return field->texels[(y & (field->size - 1)) * field->size + (x & (field->size - 1))];
}

/* Perlin's noise, from about -1 to 1, which repeats when u or v grows by 1 and has this many cells each way. */
float tw_field_noise(float u, float v, int cells_u, int cells_v, int seed);

/* Shifts and scales one channel to a mean of 0.5 and this standard deviation. */
void tw_field_normalise(tw_field *field, int channel, float deviation);

/* Writes the slope of channel `height`, times `gain` and about 0.5, to channels 0 and 1. */
void tw_field_add_slopes(tw_field *field, int height, float gain);

/* Makes it a repeating, mipmapped texture. */
void tw_field_upload(const tw_field *field, tw_gpu *gpu, tw_texture_id id, GLenum format, tw_filter filter);
