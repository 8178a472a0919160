#include "viewer/render/compose.h"

#include "shaders/shared.h"
#include "viewer/figure/figures.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/render/sky.h"
#include "viewer/stir/rain.h"
#include "viewer/water/spray.h"
#include "viewer/water/surface.h"

static const float nothing[4] = {0};

/* One texel is `coarseness` of the canvas's pixels wide. */
static tw_texture_desc color_for(const tw_canvas *canvas, int coarseness) {
    return (tw_texture_desc){.width = canvas->width / coarseness,
                             .height = canvas->height / coarseness,
                             .format = GL_RGBA16F,
                             .filter = TW_FILTER_LINEAR};
}

static void define_targets(tw_gpu *gpu, const tw_pass *pass, const tw_canvas *canvas) {
    const tw_texture_desc color = color_for(canvas, 1);
    tw_texture_define(gpu, pass->color, &color);
    if (pass->second_color)
        tw_texture_define(gpu, pass->second_color, &color);
    tw_texture_define(
        gpu, pass->depth,
        &(tw_texture_desc){.width = canvas->width, .height = canvas->height, .format = GL_DEPTH24_STENCIL8});
}

static void begin_afresh(tw_gpu *gpu, tw_pass pass, const tw_canvas *canvas) {
    define_targets(gpu, &pass, canvas);
    pass.clear_depth = true;
    tw_pass_begin(gpu, &pass);
}

/* A buffer that is not in use stays empty, for its inset to show. */
static void leave_empty(tw_gpu *gpu, tw_pass pass) {
    begin_afresh(gpu, pass, &(tw_canvas){.width = 1, .height = 1});
}

static bool has_solids(const tw_stage *stage, int medium) {
    const bool floor = medium == TW_IN_WATER && tw_values_choice(stage->values, TW_PARAM_SCENE_NAME) == TW_SCENE_FLAT;
    return floor || tw_scenery_has_land(stage->values) || tw_figures_present(stage->figures);
}

static bool draw_solids(const tw_scenery *scenery, const tw_stage *stage, tw_sight sight, tw_scenery_parts parts) {
    const bool figures = tw_figures_draw(stage->figures, stage, &sight);
    return tw_scenery_draw(scenery, stage, &sight, parts) || figures;
}

static void begin_on_plate(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates, tw_plate_id id,
                           tw_sight sight, tw_pass pass) {
    if (tw_scenery_has_land(stage->values)) {
        define_targets(stage->gpu, &pass, sight.canvas);
        tw_plates_begin(plates, id, stage, scenery, &sight, &pass);
    } else {
        begin_afresh(stage->gpu, pass, sight.canvas);
    }
}

static bool sees_topside(const tw_stage *stage) {
    return stage->camera.eye[1] > -stage->sea.crest_m;
}

void tw_compose_mirrors(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates) {
    const tw_canvas *canvas = &stage->camera.mirror;
    tw_pass pass = {.color = TW_TEXTURE_CEILING, .depth = TW_TEXTURE_CEILING_DEPTH, .clear_color = nothing};
    if (stage->may_be_immersed && has_solids(stage, TW_IN_WATER)) {
        begin_afresh(stage->gpu, pass, canvas);
        draw_solids(scenery, stage, (tw_sight){canvas, TW_SIGHT_MIRRORED, .medium = TW_IN_WATER}, TW_SCENERY_ALL);
        pass.color = TW_TEXTURE_WINDOW;
        begin_afresh(stage->gpu, pass, canvas);
        draw_solids(scenery, stage, (tw_sight){canvas, TW_SIGHT_FROM_BELOW, .medium = TW_IN_AIR}, TW_SCENERY_ALL);
    }
    const int mode = tw_values_choice(stage->values, TW_PARAM_REFLECTION_MODE);
    const int kind = mode == TW_REFLECTION_PLANAR ? TW_SIGHT_MIRRORED : TW_SIGHT_DIRECT;
    pass = (tw_pass){.color = TW_TEXTURE_MIRROR, .depth = TW_TEXTURE_MIRROR_DEPTH, .clear_color = nothing};
    if (mode >= TW_REFLECTION_PLANAR && has_solids(stage, TW_IN_AIR) && sees_topside(stage)) {
        const tw_sight sight = {canvas, kind, .medium = TW_IN_AIR};
        begin_on_plate(stage, scenery, plates, TW_PLATE_MIRROR, sight, pass);
        draw_solids(scenery, stage, sight, TW_SCENERY_LIVELY);
    } else {
        leave_empty(stage->gpu, pass);
    }
}

void tw_compose_bed(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates) {
    static const float no_bed[4] = {0, 0, 0, TW_NO_BED};
    const tw_sight sight = {&stage->camera.bed, TW_SIGHT_FROM_ABOVE, TW_IN_WATER, .level_m = stage->sea.crest_m};
    const tw_pass pass = {.color = TW_TEXTURE_BED,
                          .second_color = tw_scenery_has_land(stage->values) ? TW_TEXTURE_BED_SUN : TW_TEXTURE_NONE,
                          .depth = TW_TEXTURE_BED_DEPTH,
                          .clear_color = no_bed};
    if (tw_values_switch(stage->values, TW_PARAM_REFRACTION_ENABLED) && has_solids(stage, TW_IN_WATER) &&
        sees_topside(stage)) {
        begin_on_plate(stage, scenery, plates, TW_PLATE_BED, sight, pass);
        if (!draw_solids(scenery, stage, sight, TW_SCENERY_LIVELY))
            tw_plates_leave_bare(plates, TW_PLATE_BED);
    } else {
        leave_empty(stage->gpu, pass);
    }
}

/* Whether a ray starts under water is settled by the side of the surface that it would meet first, so the waterline
 * can have no gap. For that the surface is drawn before the scenery can hide it, and alpha keeps the answer. */
static void draw_immersed_solids(const tw_stage *stage, const tw_scenery *scenery) {
    const tw_canvas *canvas = &stage->camera.scene;
    tw_figures_uncover(stage->figures, stage); /* Only now, or the sky would mark a hold as under water. */
    tw_pass_begin(stage->gpu,
                  &(tw_pass){.color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH, .keep_alpha = true});
    draw_solids(scenery, stage, (tw_sight){canvas, TW_SIGHT_DIRECT, .medium = TW_IN_WATER}, TW_SCENERY_ALL);
    draw_solids(scenery, stage, (tw_sight){canvas, TW_SIGHT_DIRECT, .medium = TW_IN_AIR}, TW_SCENERY_ALL);
}

/* A debug view shows the water alone. */
void tw_compose_scene(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates, tw_water_mesh *mesh) {
    const bool debugging = tw_values_switch(stage->values, TW_PARAM_VIEW_DEBUG);
    const tw_sight sight = {&stage->camera.scene, TW_SIGHT_DIRECT, TW_IN_AIR, .level_m = -stage->sea.crest_m};
    tw_pass pass = {
        .color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH, .clear_color = nothing, .keep_color = debugging};
    if (stage->may_be_immersed) {
        begin_afresh(stage->gpu, pass, sight.canvas);
    } else {
        begin_on_plate(stage, scenery, plates, TW_PLATE_SCENE, sight, pass);
        tw_figures_draw(stage->figures, stage, &sight);
    }
    pass.clear_color = NULL;
    tw_figures_cover(stage->figures, stage);
    tw_surface_record(stage, mesh);
    if (!stage->may_be_immersed) { /* Only now, so that what the water hides of it is never shaded. */
        tw_pass_begin(stage->gpu, &pass);
        tw_scenery_draw(scenery, stage, &sight, TW_SCENERY_LIVELY);
    }
    tw_surface_shade(stage);
    if (debugging)
        return;
    tw_sky_draw(stage);
    if (stage->may_be_immersed)
        draw_immersed_solids(stage, scenery);
    tw_pass_begin(stage->gpu, &(tw_pass){.color = pass.color, .depth = pass.depth, .keep_alpha = true, .blend = true});
    tw_spray_draw(stage);
    tw_rain_draw(stage);
}

tw_texture_id tw_compose_immersion(const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    if (!stage->may_be_immersed || tw_values_switch(stage->values, TW_PARAM_VIEW_DEBUG))
        return TW_TEXTURE_SCENE;
    const tw_texture_desc coarse = color_for(&stage->camera.scene, TW_CANVAS_ALIGNMENT_PX);
    const tw_texture_desc fine = color_for(&stage->camera.scene, 1);
    if (stage->sea.model != TW_WAVES_FLAT)
        tw_pass_paint(gpu, TW_TEXTURE_SHAFTS, &coarse, "water/shafts.frag");
    tw_pass_paint(gpu, TW_TEXTURE_IMMERSED, &fine, "water/immersion.frag");
    return TW_TEXTURE_IMMERSED;
}
