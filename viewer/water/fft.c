#include "viewer/water/fft.h"

#include "shaders/shared.h"
#include "shaders/waves/fft.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"

enum { SIZE = TW_CASCADE_SIZE, STEPS_AN_AXIS = 4, STEPS = 2 * STEPS_AN_AXIS };
_Static_assert(SIZE == 1 << 2 * STEPS_AN_AXIS, "each step joins four transforms");

void tw_fft_prepare(tw_gpu *gpu) {
    tw_texture_define(gpu, TW_TEXTURE_FIELDS,
                      &(tw_texture_desc){.width = SIZE, .height = SIZE * TW_CASCADE_COUNT, .format = GL_RGBA32F});
}

void tw_fft_begin_tiles(tw_gpu *gpu, int first, int count) {
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_FIELDS});
    glViewport(0, first * SIZE, SIZE, count * SIZE);
}

static void begin_butterflies(tw_gpu *gpu, tw_texture_id id, int count) {
    tw_texture_define(
        gpu, id,
        &(tw_texture_desc){.width = SIZE / 4, .height = SIZE * TW_CASCADE_COUNT, .layers = 4, .format = GL_RGBA32F});
    tw_pass_begin(gpu, &(tw_pass){.color = id, .four_layers = true});
    glViewport(0, 0, SIZE / 4, count * SIZE);
}

void tw_fft_run(tw_gpu *gpu, int count) {
    const tw_texture_id buffers[] = {TW_TEXTURE_BUTTERFLIES, TW_TEXTURE_BUTTERFLIES_SPARE};
    for (int step = 0; step < STEPS; step++) {
        int variant = step == 0 ? TW_FFT_FIRST : TW_FFT_BETWEEN;
        if (step < STEPS - 1) {
            begin_butterflies(gpu, buffers[step % 2], count);
        } else {
            variant = TW_FFT_LAST;
            tw_fft_begin_tiles(gpu, 0, count);
        }
        tw_pass_use(gpu, &(tw_program_desc){.fragment = "waves/fft.frag", .variant = variant});
        glUniform1i(tw_pass_uniform(gpu, "butterflies"), (GLint)buffers[(step + 1) % 2]);
        glUniform1i(tw_pass_uniform(gpu, "bits"), 2 * (step % STEPS_AN_AXIS));
        tw_pass_fill(gpu);
    }
}
