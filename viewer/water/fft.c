#include "viewer/water/fft.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"

void tw_fft_prepare(tw_gpu *gpu) {
    const tw_texture_desc desc = {
        .width = TW_CASCADE_SIZE, .height = TW_CASCADE_SIZE * TW_CASCADE_COUNT, .format = GL_RGBA32F};
    tw_texture_define(gpu, TW_TEXTURE_FIELDS, &desc);
    tw_texture_define(gpu, TW_TEXTURE_FIELDS_SPARE, &desc);
}

void tw_fft_begin_tiles(tw_gpu *gpu, tw_texture_id fields, int first, int count) {
    tw_pass_begin(gpu, &(tw_pass){.color = fields});
    glViewport(0, first * TW_CASCADE_SIZE, TW_CASCADE_SIZE, count * TW_CASCADE_SIZE);
}

/* Both axes take the same number of steps, so the result lands back in FIELDS. */
void tw_fft_run(tw_gpu *gpu, int count) {
    const tw_texture_id buffers[] = {TW_TEXTURE_FIELDS, TW_TEXTURE_FIELDS_SPARE};
    int from = 0;
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "waves/fft.frag"});
    for (int axis = 0; axis < 2; axis++) {
        for (int bits = 0; 1 << bits < TW_CASCADE_SIZE; bits += 2, from ^= 1) {
            tw_fft_begin_tiles(gpu, buffers[from ^ 1], 0, count);
            glUniform1i(tw_pass_uniform(gpu, "source"), (GLint)buffers[from]);
            glUniform2i(tw_pass_uniform(gpu, "axis"), axis == 0, axis == 1);
            glUniform1i(tw_pass_uniform(gpu, "bits"), bits);
            tw_pass_fill(gpu);
        }
    }
}
