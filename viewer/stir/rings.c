#include "viewer/stir/rings.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/region.h"

#include <math.h>

/* From 0 at its birth to 1 at its end. Larger waves are slower to swing, and last longer in step with that. */
static double share_of_life(const tw_ripple *ripple, double scene_time_s) {
    return (scene_time_s - ripple->scene_time_s) / fmin(fmax(19 * sqrt(ripple->radius_m), 3), 20);
}

static bool is_live(const tw_ripple *ripple, double scene_time_s) {
    const double share = share_of_life(ripple, scene_time_s);
    return share >= 0 && share < 1;
}

bool tw_rings_are_live(const tw_stage *stage) {
    const tw_ripples *ripples = &stage->frame->ripples;
    for (size_t i = 0; i < ripples->count; i++) {
        if (is_live(&ripples->of[i], stage->frame->scene_time_s))
            return true;
    }
    return false;
}

/* As stir/ripples.glsl has it. */
typedef struct ripple_block {
    vec4 discs[TW_BIN_RIPPLES];
    vec4 shapes[TW_BIN_RIPPLES];
} ripple_block;
_Static_assert(TW_MAX_RIPPLES <= TW_BIN_RIPPLES, "a bin has a bit for each ripple");

/* Also widens `box` to hold its rings. */
static void describe(const tw_stage *stage, const tw_ripple *ripple, vec4 disc, vec4 shape, vec3 box[2]) {
    const double age_s = stage->frame->scene_time_s - ripple->scene_time_s;
    const double left = 1 - share_of_life(ripple, stage->frame->scene_time_s);
    const double dimple_m = 1.7 * ripple->radius_m; /* The water gives way round what touches it, too. */
    /* The first ring would take a quarter of a second to form, so it gets a head start that soon stops mattering. */
    const double spread_s = sqrt(age_s * age_s + 6 * TW_RING_LONGEST * dimple_m / TW_GRAVITY);
    const float reach_m = (float)(0.5 * sqrt(TW_GRAVITY * dimple_m / TW_RING_LONGEST) * spread_s);
    disc[0] = (float)(ripple->x_m + tw_values_number(stage->values, TW_PARAM_CURRENT_X) * age_s - stage->camera.eye[0]);
    disc[1] = (float)(ripple->z_m + tw_values_number(stage->values, TW_PARAM_CURRENT_Z) * age_s - stage->camera.eye[2]);
    disc[2] = reach_m * reach_m;
    shape[0] = (float)dimple_m;
    shape[1] = (float)spread_s;
    shape[2] = (float)(2.8 * ripple->strength * left * sqrt(left));
    glm_vec3_minv(box[0], (vec3){disc[0] - reach_m, 0, disc[1] - reach_m}, box[0]);
    glm_vec3_maxv(box[1], (vec3){disc[0] + reach_m, 0, disc[1] + reach_m}, box[1]);
}

/* To hold the waves, and also the bed on which the light that the rings bend may land. */
static void deepen(const tw_stage *stage, vec3 box[2]) {
    const bool bed_shows = stage->gpu->textures[TW_TEXTURE_BED].width > 1;
    const float crest_m = (float)stage->sea.crest_m;
    box[0][1] = -(bed_shows ? glm_max(crest_m, TW_STIR_DEPTH_M) : crest_m) - (float)stage->camera.eye[1];
    box[1][1] = crest_m - (float)stage->camera.eye[1];
    if (!bed_shows)
        return;
    const float *light = stage->block.light_in_water;
    const float per_unit_m = -TW_STIR_DEPTH_M / light[1];
    for (int i = 0; i < 3; i += 2)
        box[per_unit_m * light[i] > 0][i] += per_unit_m * light[i];
}

static void fill_bins(const tw_stage *stage, int count, vec3 box[2]) {
    tw_gpu *gpu = stage->gpu;
    const tw_texture_desc texels = tw_stage_soft_target(stage);
    tw_texture_define(gpu, TW_TEXTURE_RIPPLE_BINS,
                      &(tw_texture_desc){.width = (texels.width + TW_BIN_WIDTH - 1) / TW_BIN_WIDTH,
                                         .height = (texels.height + TW_BIN_HEIGHT - 1) / TW_BIN_HEIGHT,
                                         .format = GL_RGBA32UI});
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_RIPPLE_BINS});
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "stir/bins.frag"});
    glUniform1i(tw_pass_uniform(gpu, "count"), count);
    tw_region_fill(stage, &stage->camera.scene, TW_TEXTURE_RIPPLE_BINS, box);
}

void tw_rings_stir(const tw_stage *stage) {
    if (!tw_rings_are_live(stage))
        return;
    const tw_ripples *ripples = &stage->frame->ripples;
    ripple_block block = {0};
    int count = 0;
    vec3 box[2];
    glm_aabb_invalidate(box);
    for (size_t i = 0; i < ripples->count; i++) {
        if (is_live(&ripples->of[i], stage->frame->scene_time_s)) {
            describe(stage, &ripples->of[i], block.discs[count], block.shapes[count], box);
            count++;
        }
    }
    deepen(stage, box);
    tw_gpu_set_block(stage->gpu, TW_BLOCK_RIPPLES, &block, sizeof block);
    fill_bins(stage, count, box);
    tw_pass_begin(stage->gpu, &(tw_pass){.color = TW_TEXTURE_STIR, .blend = true});
    glBlendFunc(GL_ONE, GL_ONE);
    tw_pass_use(stage->gpu, &(tw_program_desc){.fragment = "stir/ripples.frag"});
    tw_region_fill(stage, &stage->camera.scene, TW_TEXTURE_STIR, box);
}
