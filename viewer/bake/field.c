#include "viewer/bake/field.h"

#include "common/base/memory.h"
#include "viewer/gpu/texture.h"

#include <math.h>
#include <stb/stb_perlin.h>
#include <stdlib.h>

tw_field *tw_field_create(int size) {
    tw_field *field = tw_memory_allocate(1, sizeof *field + (size_t)size * size * sizeof *field->texels);
    field->size = size;
    return field;
}

void tw_field_destroy(tw_field *field) {
    free(field);
}

float tw_field_noise(float u, float v, int cells_u, int cells_v, int seed) {
    /* Each seed is shifted too, or the octaves' zeros would line up in a grid. */
    const float shift = 0.618F * (float)seed;
    return stb_perlin_noise3_wrap_nonpow2(u * (float)cells_u + shift, v * (float)cells_v + 0.7F * shift, 0.37F, cells_u,
                                          cells_v, 0, (unsigned char)seed);
}

void tw_field_normalise(tw_field *field, int channel, float deviation) {
    const int count = field->size * field->size;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < count; i++) {
        const double value = field->texels[i][channel];
        sum += value;
        squares += value * value;
    }
    const double mean = sum / count;
    const double gain = deviation / sqrt(squares / count - mean * mean);
    for (int i = 0; i < count; i++)
        field->texels[i][channel] = (float)(0.5 + (field->texels[i][channel] - mean) * gain);
}

void tw_field_add_slopes(tw_field *field, int height, float gain) {
    for (int y = 0; y < field->size; y++) {
        for (int x = 0; x < field->size; x++) {
            float *texel = tw_field_at(field, x, y);
            texel[0] = 0.5F + gain * (tw_field_at(field, x + 1, y)[height] - tw_field_at(field, x - 1, y)[height]) / 2;
            texel[1] = 0.5F + gain * (tw_field_at(field, x, y + 1)[height] - tw_field_at(field, x, y - 1)[height]) / 2;
        }
    }
}

static tw_field *halved(const tw_field *field) {
    tw_field *half = tw_field_create(field->size / 2);
    for (int y = 0; y < field->size; y++) {
        for (int x = 0; x < field->size; x++) {
            for (int channel = 0; channel < 4; channel++)
                tw_field_at(half, x / 2, y / 2)[channel] += field->texels[y * field->size + x][channel] / 4;
        }
    }
    return half;
}

static void write_levels_below(const tw_field *field, const tw_gpu *gpu, tw_texture_id id, int level) {
    if (field->size == 1)
        return;
    tw_field *half = halved(field);
    tw_texture_write_level(gpu, id, level + 1, (const float *)half->texels);
    write_levels_below(half, gpu, id, level + 1);
    tw_field_destroy(half);
}

void tw_field_upload(const tw_field *field, tw_gpu *gpu, tw_texture_id id, GLenum format, tw_filter filter) {
    tw_texture_define(gpu, id,
                      &(tw_texture_desc){.width = field->size,
                                         .height = field->size,
                                         .format = format,
                                         .filter = filter,
                                         .repeat = true,
                                         .pixels = (const float *)field->texels});
    /* A driver rounds each level from the last. In 8 bits that adds up to a bias, which would roughen far water. */
    if (format == GL_RGBA8)
        write_levels_below(field, gpu, id, 0);
}
