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

/* The box holds the rings, and also the bed on which the light that they bend may land. */
static void fill_round(const tw_stage *stage, vec2 centre, float reach_m) {
    const bool bed_shows = stage->gpu->textures[TW_TEXTURE_BED].width > 1;
    const float crest_m = (float)stage->sea.crest_m;
    const float depth_m = bed_shows ? glm_max(crest_m, TW_STIR_DEPTH_M) : crest_m;
    const float eye_m = (float)stage->camera.eye[1];
    vec3 box[2] = {{centre[0] - reach_m, -depth_m - eye_m, centre[1] - reach_m},
                   {centre[0] + reach_m, crest_m - eye_m, centre[1] + reach_m}};
    if (bed_shows) {
        const float *light = stage->block.light_in_water;
        const float per_unit_m = -TW_STIR_DEPTH_M / light[1];
        for (int i = 0; i < 3; i += 2)
            box[per_unit_m * light[i] > 0][i] += per_unit_m * light[i];
    }
    tw_region_fill(stage, &stage->camera.scene, TW_TEXTURE_STIR, box);
}

static void stir_with(const tw_stage *stage, const tw_ripple *ripple) {
    const double age_s = stage->frame->scene_time_s - ripple->scene_time_s;
    vec2 centre = {
        (float)(ripple->x_m + tw_values_number(stage->values, TW_PARAM_CURRENT_X) * age_s - stage->camera.eye[0]),
        (float)(ripple->z_m + tw_values_number(stage->values, TW_PARAM_CURRENT_Z) * age_s - stage->camera.eye[2])};
    const double left = 1 - share_of_life(ripple, stage->frame->scene_time_s);
    const double dimple_m = 1.7 * ripple->radius_m; /* The water gives way round what touches it, too. */
    /* The first ring would take a quarter of a second to form, so it gets a head start that soon stops mattering. */
    const double spread_s = sqrt(age_s * age_s + 6 * TW_RING_LONGEST * dimple_m / TW_GRAVITY);
    glUniform4f(tw_pass_uniform(stage->gpu, "ripple"), centre[0], centre[1], (float)dimple_m, (float)spread_s);
    glUniform1f(tw_pass_uniform(stage->gpu, "gain"), (float)(2.8 * ripple->strength * left * sqrt(left)));
    const double fastest_group = 0.5 * sqrt(TW_GRAVITY * dimple_m / TW_RING_LONGEST);
    fill_round(stage, centre, (float)(fastest_group * spread_s));
}

void tw_rings_stir(const tw_stage *stage) {
    if (!tw_rings_are_live(stage))
        return;
    const tw_ripples *ripples = &stage->frame->ripples;
    tw_pass_use(stage->gpu, &(tw_program_desc){.fragment = "stir/ripple.frag"});
    for (size_t i = 0; i < ripples->count; i++) {
        if (is_live(&ripples->of[i], stage->frame->scene_time_s))
            stir_with(stage, &ripples->of[i]);
    }
}
