#include "viewer/bake/noise_map.h"

#include "viewer/bake/field.h"

#include <math.h>

enum { SIZE = 512 };

static const struct {
    int first_cells, octaves;
    float persistence;
    bool billows;
} channels[4] = {{5, 6, 0.52F, false}, {4, 7, 0.68F, false}, {12, 5, 0.6F, true}, {6, 2, 0.5F, false}};

void tw_noise_map_bake(tw_gpu *gpu) {
    tw_field *field = tw_field_create(SIZE);
    for (int channel = 0; channel < 4; channel++) {
        float weight = 1;
        for (int octave = 0; octave < channels[channel].octaves; octave++) {
            const int cells = channels[channel].first_cells << octave;
            for (int y = 0; y < SIZE; y++) {
                for (int x = 0; x < SIZE; x++) {
                    const float noise =
                        tw_field_noise((float)x / SIZE, (float)y / SIZE, cells, cells, 8 * channel + octave);
                    tw_field_at(field, x, y)[channel] += weight * (channels[channel].billows ? fabsf(noise) : noise);
                }
            }
            weight *= channels[channel].persistence;
        }
        tw_field_normalise(field, channel, 0.14F);
    }
    tw_field_upload(field, gpu, TW_TEXTURE_NOISE, GL_RGBA16, TW_FILTER_MIPMAPS);
    tw_field_destroy(field);
}
