#include "viewer/water/waves.h"

#include "viewer/figure/cast.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/scene/scenery.h"
#include "viewer/water/lattice.h"
#include "viewer/water/spectrum.h"

static tw_texture_desc tiling_texture(int size, int layers) {
    return (tw_texture_desc){.width = size,
                             .height = size,
                             .layers = layers,
                             .format = GL_RGBA16F,
                             .filter = TW_FILTER_MIPMAPS,
                             .repeat = true};
}

static void finish_cascades(tw_gpu *gpu, int count, double foam_age_s) {
    const tw_texture_desc desc = tiling_texture(TW_CASCADE_SIZE, TW_CASCADE_COUNT);
    tw_texture_define(gpu, TW_TEXTURE_DISPLACEMENTS, &desc);
    tw_texture_define(gpu, TW_TEXTURE_SLOPES, &desc);
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "waves/finish.frag"});
    glUniform1f(tw_pass_uniform(gpu, "foam_age_s"), (float)foam_age_s);
    for (int cascade = 0; cascade < count; cascade++) {
        tw_pass_begin(
            gpu, &(tw_pass){.color = TW_TEXTURE_DISPLACEMENTS, .second_color = TW_TEXTURE_SLOPES, .layer = cascade});
        glUniform1i(tw_pass_uniform(gpu, "cascade"), cascade);
        tw_pass_fill(gpu);
    }
    tw_texture_update_mipmaps(gpu, TW_TEXTURE_DISPLACEMENTS);
    tw_texture_update_mipmaps(gpu, TW_TEXTURE_SLOPES);
}

static void draw_caustics(const tw_stage *stage) {
    static const int sizes[] = {[TW_QUALITY_LOW] = 256, [TW_QUALITY_MEDIUM] = 512, [TW_QUALITY_HIGH] = 1024};
    tw_texture_desc desc = tiling_texture(sizes[stage->quality], 0);
    desc.format = GL_RG16F;
    tw_texture_desc beams = tiling_texture(stage->quality == TW_QUALITY_HIGH ? desc.width : TW_CASCADE_SIZE, 0);
    beams.filter = TW_FILTER_LINEAR;
    tw_pass_paint(stage->gpu, TW_TEXTURE_BEAMS, &beams, "water/beams.frag");
    tw_pass_paint(stage->gpu, TW_TEXTURE_CAUSTICS, &desc, "water/caustics.frag");
}

void tw_waves_update(tw_waves *waves, const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    if (stage->sea.model == TW_WAVES_FLAT)
        return;
    tw_lattice_update(gpu);
    if (stage->sea.spectral) {
        const bool changed = tw_spectrum_update(stage);
        const double foam_age_s = tw_foam_update(&waves->foam, stage, changed);
        tw_spectrum_evolve(gpu, TW_EVOLVE_SURFACE, stage->frame->scene_time_s);
        finish_cascades(gpu, TW_CASCADE_COUNT, foam_age_s);
    } else {
        tw_spectrum_evolve(gpu, TW_EVOLVE_NOISE, stage->frame->scene_time_s);
        finish_cascades(gpu, TW_NOISE_CASCADES, 0);
    }
    if (stage->may_be_immersed || tw_scenery_has_land(stage->values) || tw_cast_any(stage->frame))
        draw_caustics(stage);
}
