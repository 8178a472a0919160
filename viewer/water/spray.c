#include "viewer/water/spray.h"

#include "shaders/shared.h"
#include "viewer/render/swarm.h"

void tw_spray_draw(const tw_stage *stage) {
    if (!stage->sea.spectral)
        return;
    /* On the Beaufort scale spray begins in a strong breeze, and affects visibility in a strong gale. */
    const float gale = glm_smoothstep(11, 24, (float)tw_values_number(stage->values, TW_PARAM_WIND_SPEED));
    tw_swarm_draw(stage, &(tw_swarm){.program = {.vertex = "water/spray.vert", .fragment = "water/spray.frag"},
                                     .cells = 56,
                                     .cell_m = 4,
                                     .life_s = TW_SPRAY_LIFE_S,
                                     .density = gale * (float)tw_values_number(stage->values, TW_PARAM_SPRAY_AMOUNT)});
}
