#include "viewer/render/swarm.h"

#include "viewer/gpu/pass.h"
#include "viewer/render/loop.h"

#include <math.h>

void tw_swarm_draw(const tw_stage *stage, const tw_swarm *swarm) {
    if (swarm->density == 0)
        return;
    GLint first_cell[2];
    vec2 first_corner;
    for (size_t i = 0; i < 2; i++) {
        const double eye_m = stage->camera.eye[2 * i];
        first_cell[i] = (GLint)lround(eye_m / swarm->cell_m) - swarm->cells / 2;
        first_corner[i] = (float)(first_cell[i] * swarm->cell_m - eye_m);
    }
    vec2 cycle;
    tw_loop_cycle(stage->values, swarm->life_s, stage->frame->scene_time_s, cycle);

    tw_gpu *gpu = stage->gpu;
    tw_pass_use(gpu, &swarm->program);
    glUniform1i(tw_pass_uniform(gpu, "cells"), swarm->cells);
    glUniform1f(tw_pass_uniform(gpu, "cell_m"), (float)swarm->cell_m);
    glUniform2iv(tw_pass_uniform(gpu, "first_cell"), 1, first_cell);
    glUniform2fv(tw_pass_uniform(gpu, "first_corner"), 1, first_corner);
    glUniform2fv(tw_pass_uniform(gpu, "cycle"), 1, cycle);
    glUniform1f(tw_pass_uniform(gpu, "density"), swarm->density);
    tw_pass_draw_quads(gpu, swarm->cells * swarm->cells);
}
