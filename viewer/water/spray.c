#include "viewer/water/spray.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"

#include <math.h>

void tw_spray_draw(const tw_stage *stage) {
    /* On the Beaufort scale spray begins in a strong breeze, and affects visibility in a strong gale. */
    const float wind_speed = (float)tw_values_number(stage->values, TW_PARAM_WIND_SPEED);
    const float density =
        glm_smoothstep(11, 24, wind_speed) * (float)tw_values_number(stage->values, TW_PARAM_SPRAY_AMOUNT);
    if (!stage->sea.spectral || density == 0)
        return;

    GLint first_cell[2];
    vec2 first_corner;
    for (size_t i = 0; i < 2; i++) {
        const double eye_m = stage->camera.eye[2 * i];
        first_cell[i] = (GLint)lround(eye_m / TW_SPRAY_CELL_M) - TW_SPRAY_CELLS / 2;
        first_corner[i] = (float)(first_cell[i] * TW_SPRAY_CELL_M - eye_m);
    }
    const double lives = stage->frame->scene_time_s / TW_SPRAY_LIFE_S;
    tw_gpu *gpu = stage->gpu;
    tw_pass_use(gpu, &(tw_program_desc){.vertex = "water/spray.vert", .fragment = "water/spray.frag"});
    glUniform2iv(tw_pass_uniform(gpu, "first_cell"), 1, first_cell);
    glUniform2fv(tw_pass_uniform(gpu, "first_corner"), 1, first_corner);
    glUniform1ui(tw_pass_uniform(gpu, "cycle"), (GLuint)(int64_t)floor(lives));
    glUniform1f(tw_pass_uniform(gpu, "cycle_share"), (float)(lives - floor(lives)));
    glUniform1f(tw_pass_uniform(gpu, "density"), density);
    tw_pass_draw_quads(gpu, TW_SPRAY_CELLS * TW_SPRAY_CELLS);
}
