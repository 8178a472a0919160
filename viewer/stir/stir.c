#include "viewer/stir/stir.h"

#include "viewer/figure/circuit.h"
#include "viewer/gpu/pass.h"
#include "viewer/scene/shore.h"
#include "viewer/stir/rain.h"
#include "viewer/stir/rings.h"
#include "viewer/stir/wake.h"

bool tw_stir_is_needed(const tw_stage *stage) {
    return tw_shore_exists(stage->values) || tw_circuit_of(stage->frame).sailed || tw_rain_density(stage->values) > 0 ||
           tw_rings_are_live(stage);
}

void tw_stir_draw(const tw_stage *stage) {
    static const float calm[4] = {0};
    tw_gpu *gpu = stage->gpu;
    tw_texture_desc desc = tw_stage_soft_target(stage);
    if (!tw_stir_is_needed(stage))
        desc.width = desc.height = 3;
    tw_texture_define(gpu, TW_TEXTURE_STIR, &desc);
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_STIR, .clear_color = calm, .blend = true});
    glBlendFunc(GL_ONE, GL_ONE);
    if (tw_shore_exists(stage->values)) {
        tw_pass_use(gpu, &(tw_program_desc){.fragment = "stir/surf.frag"});
        tw_pass_fill(gpu);
    }
    tw_wake_stir(stage);
    tw_rain_stir(stage);
    tw_rings_stir(stage);
}
