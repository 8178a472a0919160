#include "viewer/water/surface.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/render/loop.h"
#include "viewer/render/tile.h"
#include "viewer/stir/stir.h"
#include "viewer/water/lattice.h"

#include <math.h>

static void place_ripples(const tw_stage *stage, struct tw_frame_block *block) {
    static const double sizes[] = {TW_RIPPLE_SIZES};
    static const double angles_deg[] = {TW_RIPPLE_ANGLES_DEG};
    static const double drifts_per_s[] = {0.105, 0.15, 0.125};
    const double size_m = tw_values_number(stage->values, TW_PARAM_DETAIL_SIZE);
    for (int i = 0; i < TW_RIPPLE_LAYERS; i++)
        tw_tile_place(stage, (tw_tiling){sizes[i] * size_m, angles_deg[i], drifts_per_s[i]}, TW_AFLOAT,
                      block->ripple_tiles[i]);
}

/* The open sea's is Cox and Munk's. Sheltered water is far smoother in a light wind. */
static double slope_variance(const tw_stage *stage) {
    const double speed = tw_values_number(stage->values, TW_PARAM_WIND_SPEED);
    return stage->sea.spectral ? 0.003 + 0.00512 * speed : 0.0004 + 0.0006 * speed * sqrt(speed);
}

static void place_tiles(const tw_stage *stage, struct tw_frame_block *block) {
    for (int i = 0; i < TW_CASCADE_COUNT; i++)
        tw_tile_place(stage, tw_lattice_tiling(stage->values, i), TW_AFLOAT, block->cascade_tiles[i]);
    tw_tile_place(stage, (tw_tiling){430, 110, 0.6 / 430}, TW_FIXED, block->gust_tile);
    tw_tile_place(stage, (tw_tiling){TW_LACE_TILING, 0}, TW_AFLOAT, block->lace_tile);
    tw_tile_place(stage, (tw_tiling){TW_STREAK_TILING, 0}, TW_AFLOAT, block->streak_tile);
}

void tw_surface_describe(const tw_stage *stage, struct tw_frame_block *block) {
    static const double warp_wavenumbers[] = {TW_WARP_WAVENUMBERS};
    for (int i = 0; i < 4; i++) {
        vec2 phases;
        tw_tile_phases(stage, warp_wavenumbers[i], phases);
        block->warp_phases[i] = phases[i % 2 ? 0 : 1];
    }
    vec3 downwind;
    tw_camera_direction(tw_values_number(stage->values, TW_PARAM_WIND_DIRECTION) + 180, 0, downwind);
    block->wind[0] = downwind[0];
    block->wind[1] = downwind[2];
    block->wave_height_m = (float)stage->sea.height_m;
    block->foam_cover = (float)stage->sea.foam_cover;
    block->foam_threshold = (float)stage->sea.foam_threshold;
    tw_loop_cycle(stage->values, TW_SURF_PERIOD_S, stage->frame->scene_time_s, block->surf_cycle);
    block->slope_variance = (float)slope_variance(stage);
    place_ripples(stage, block);
    place_tiles(stage, block);
}

/* The stencil says which side of the surface each pixel sees. */
enum { NO_WATER, TOPSIDE, UNDERSIDE };

void tw_surface_record(const tw_stage *stage, tw_water_mesh *mesh) {
    static const float no_water[4] = {0};
    tw_gpu *gpu = stage->gpu;
    const tw_canvas *canvas = &stage->camera.scene;
    tw_texture_define(gpu, TW_TEXTURE_SURFACE_POINTS,
                      &(tw_texture_desc){.width = canvas->width, .height = canvas->height, .format = GL_RGBA32F});
    if (stage->may_be_immersed)
        tw_pass_paint(gpu, TW_TEXTURE_CLEARANCE, &(tw_texture_desc){.width = 1, .height = 1, .format = GL_RGBA32F},
                      "water/clearance.frag");
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_SURFACE_POINTS,
                                  .depth = TW_TEXTURE_SCENE_DEPTH,
                                  .clear_color = tw_stir_is_needed(stage) ? no_water : NULL});
    const char *fragment = stage->may_be_immersed ? "water/either_side.frag" : "water/surface.frag";
    tw_pass_use(gpu, &(tw_program_desc){.vertex = "water/surface.vert", .fragment = fragment});
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilFuncSeparate(GL_FRONT, GL_ALWAYS, TOPSIDE, ~0U);
    glStencilFuncSeparate(GL_BACK, GL_ALWAYS, UNDERSIDE, ~0U);
    if (!stage->may_be_immersed)
        glEnable(GL_CULL_FACE);
    tw_water_mesh_draw(mesh, stage);
    glDisable(GL_CULL_FACE);
    glStencilFunc(GL_ALWAYS, NO_WATER, ~0U);
}

static void shade_side(tw_gpu *gpu, GLint side, const char *fragment) {
    tw_pass_use(gpu, &(tw_program_desc){.vertex = "water/side.vert", .fragment = fragment});
    glStencilFunc(GL_EQUAL, side, ~0U);
    tw_pass_fill(gpu);
}

void tw_surface_shade(const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    tw_stir_draw(stage);
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH});
    glDisable(GL_DEPTH_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    if (stage->camera.eye[1] > -stage->sea.crest_m)
        shade_side(gpu, TOPSIDE, "water/topside.frag");
    if (stage->may_be_immersed)
        shade_side(gpu, UNDERSIDE, "water/underside.frag");
    glDisable(GL_STENCIL_TEST);
}
