#include "viewer/stir/rain.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/loop.h"
#include "viewer/render/swarm.h"
#include "viewer/render/tile.h"

#include <math.h>

float tw_rain_density(const tw_values *values) {
    return (float)sqrt(tw_values_number(values, TW_PARAM_RAIN) / tw_params[TW_PARAM_RAIN].max);
}

void tw_rain_stir(const tw_stage *stage) {
    static const double cells_m[TW_RAIN_LAYERS] = {0.83, 0.71, 0.61, 0.53, 0.47};
    const float life_s = 1.6F;
    if (tw_rain_density(stage->values) == 0)
        return;
    vec4 tiles[TW_RAIN_LAYERS];
    for (int i = 0; i < TW_RAIN_LAYERS; i++)
        tw_tile_place(stage, (tw_tiling){cells_m[i] * TW_RAIN_CELLS, 13 + 31 * i, 0}, TW_AFLOAT, tiles[i]);
    vec2 cycle;
    tw_loop_cycle(stage->values, life_s, stage->frame->scene_time_s, cycle);

    tw_gpu *gpu = stage->gpu;
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "stir/rain.frag"});
    glUniform4fv(tw_pass_uniform(gpu, "tiles"), TW_RAIN_LAYERS, tiles[0]);
    glUniform2fv(tw_pass_uniform(gpu, "cycle"), 1, cycle);
    glUniform1f(tw_pass_uniform(gpu, "life_s"), life_s);
    glUniform1f(tw_pass_uniform(gpu, "filled"), tw_rain_density(stage->values));
    tw_pass_fill(gpu);
}

void tw_rain_draw(const tw_stage *stage) {
    if (stage->camera.eye[1] < 0)
        return;
    tw_swarm_draw(stage, &(tw_swarm){.program = {.vertex = "stir/raindrop.vert", .fragment = "stir/raindrop.frag"},
                                     .cells = 100,
                                     .cell_m = 0.22,
                                     .life_s = TW_DROP_LIFE_S,
                                     .density = tw_rain_density(stage->values)});
}
