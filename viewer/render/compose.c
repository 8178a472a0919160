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

static void begin_afresh(tw_gpu *gpu, tw_pass pass, const tw_canvas *canvas) {
    const tw_texture_desc color = color_for(canvas, 1);
    tw_texture_define(gpu, pass.color, &color);
    tw_texture_define(
        gpu, pass.depth,
        &(tw_texture_desc){.width = canvas->width, .height = canvas->height, .format = GL_DEPTH24_STENCIL8});
    pass.clear_depth = true;
    tw_pass_begin(gpu, &pass);
}

static bool is_open_water(const tw_stage *stage) {
    return tw_values_choice(stage->values, TW_PARAM_SCENE_NAME) == TW_SCENE_OPEN && !tw_figures_present(stage->figures);
}

static void draw_solids(const tw_scenery *scenery, const tw_stage *stage, const tw_sight *sight) {
    tw_figures_draw(stage->figures, stage, sight);
    tw_scenery_draw_foliage(scenery, stage, sight);
    tw_scenery_draw_solid(scenery, stage, sight);
}

/* A buffer that is not in use stays empty, for its inset to show. */
static bool begin_buffer(const tw_stage *stage, bool in_use, tw_pass pass, const tw_canvas *canvas) {
    static const tw_canvas one_pixel = {.width = 1, .height = 1};
    begin_afresh(stage->gpu, pass, in_use ? canvas : &one_pixel);
    return in_use;
}

void tw_compose_mirrors(const tw_stage *stage, tw_scenery *scenery) {
    const tw_canvas *canvas = &stage->camera.mirror;
    tw_pass pass = {.color = TW_TEXTURE_CEILING, .depth = TW_TEXTURE_MIRROR_DEPTH, .clear_color = nothing};
    if (stage->may_be_immersed && !is_open_water(stage)) {
        begin_afresh(stage->gpu, pass, canvas);
        draw_solids(scenery, stage, &(tw_sight){canvas, TW_SIGHT_MIRRORED, TW_IN_WATER, 0});
        pass.color = TW_TEXTURE_WINDOW;
        begin_afresh(stage->gpu, pass, canvas);
        draw_solids(scenery, stage, &(tw_sight){canvas, TW_SIGHT_FROM_BELOW, TW_IN_AIR, 0});
    }
    const int mode = tw_values_choice(stage->values, TW_PARAM_REFLECTION_MODE);
    const int sight = mode == TW_REFLECTION_PLANAR ? TW_SIGHT_MIRRORED : TW_SIGHT_DIRECT;
    const bool in_use = mode >= TW_REFLECTION_PLANAR && !is_open_water(stage);
    pass.color = TW_TEXTURE_MIRROR;
    if (begin_buffer(stage, in_use, pass, canvas) && stage->camera.eye[1] > -stage->sea.crest_m)
        draw_solids(scenery, stage, &(tw_sight){canvas, sight, TW_IN_AIR, 0});
}

void tw_compose_bed(const tw_stage *stage, tw_scenery *scenery) {
    static const float no_bed[4] = {0, 0, 0, TW_NO_BED};
    const tw_canvas *canvas = &stage->camera.bed;
    const tw_pass pass = {.color = TW_TEXTURE_BED, .depth = TW_TEXTURE_BED_DEPTH, .clear_color = no_bed};
    const bool in_use = tw_values_switch(stage->values, TW_PARAM_REFRACTION_ENABLED) && !is_open_water(stage) &&
                        stage->camera.eye[1] > -stage->sea.crest_m;
    if (begin_buffer(stage, in_use, pass, canvas))
        draw_solids(scenery, stage, &(tw_sight){canvas, TW_SIGHT_FROM_ABOVE, TW_IN_WATER, stage->sea.crest_m});
}

/* In this order little is shaded that ends up hidden. Foliage goes first since a shader that cuts gaps loses the early
 * depth test once it also has to write the stencil. */
static void compose_from_air(const tw_stage *stage, tw_scenery *scenery, tw_water_mesh *mesh, const tw_pass *pass) {
    const tw_sight sight = {&stage->camera.scene, TW_SIGHT_DIRECT, TW_IN_AIR, -stage->sea.crest_m};
    tw_figures_draw(stage->figures, stage, &sight);
    tw_scenery_draw_foliage(scenery, stage, &sight);
    tw_figures_cover(stage->figures, stage);
    tw_surface_record(stage, mesh);
    tw_pass_begin(stage->gpu, pass);
    tw_scenery_draw_solid(scenery, stage, &sight);
    tw_surface_shade(stage);
    if (pass->keep_color)
        return;
    tw_pass_begin(stage->gpu, pass);
    tw_sky_draw(stage);
}

/* Whether a ray starts under water is settled by the side of the surface that it would meet first, so the waterline
 * can have no gap. For that the surface is drawn before the scenery can hide it, and alpha keeps the answer. */
static void compose_immersed(const tw_stage *stage, tw_scenery *scenery, tw_water_mesh *mesh, const tw_pass *pass) {
    tw_figures_cover(stage->figures, stage);
    tw_surface_record(stage, mesh);
    tw_surface_shade(stage);
    if (pass->keep_color)
        return;
    tw_pass_begin(stage->gpu, pass);
    tw_sky_draw(stage);
    tw_figures_uncover(stage->figures, stage); /* Only now, or the sky would mark a hold as under water. */
    tw_pass_begin(stage->gpu, &(tw_pass){.color = pass->color, .depth = pass->depth, .keep_alpha = true});
    draw_solids(scenery, stage, &(tw_sight){&stage->camera.scene, TW_SIGHT_DIRECT, TW_IN_WATER, 0});
    draw_solids(scenery, stage, &(tw_sight){&stage->camera.scene, TW_SIGHT_DIRECT, TW_IN_AIR, 0});
}

/* A debug view shows the water alone. */
void tw_compose_scene(const tw_stage *stage, tw_scenery *scenery, tw_water_mesh *mesh) {
    const bool debugging = tw_values_switch(stage->values, TW_PARAM_VIEW_DEBUG);
    tw_pass pass = {
        .color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH, .clear_color = nothing, .keep_color = debugging};
    begin_afresh(stage->gpu, pass, &stage->camera.scene);
    pass.clear_color = NULL;
    (stage->may_be_immersed ? compose_immersed : compose_from_air)(stage, scenery, mesh, &pass);
    if (debugging)
        return;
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
