#include "viewer/scene/plate.h"

#include "common/base/memory.h"
#include "viewer/figure/figures.h"
#include "viewer/render/region.h"

static const struct {
    tw_texture_id color, sun, depth;
} textures[TW_PLATE_COUNT] = {
    [TW_PLATE_MIRROR] = {TW_TEXTURE_MIRROR_PLATE, TW_TEXTURE_MIRROR_PLATE_SUN, TW_TEXTURE_MIRROR_PLATE_DEPTH},
    [TW_PLATE_BED] = {TW_TEXTURE_BED_PLATE, TW_TEXTURE_BED_PLATE_SUN, TW_TEXTURE_BED_PLATE_DEPTH},
    [TW_PLATE_SCENE] = {TW_TEXTURE_SCENE_PLATE, TW_TEXTURE_SCENE_PLATE_SUN, TW_TEXTURE_SCENE_PLATE_DEPTH},
};

void tw_plates_review(tw_plates *plates, const tw_stage *stage) {
    static const tw_param_id inputs[] = {TW_PARAM_SCENE_NAME, TW_PARAM_REFLECTION_MODE, TW_PARAM_WAVES_MODEL};
    static const tw_param_id air_inputs[] = {TW_PARAM_FOG_DENSITY};
    static const tw_param_id water_inputs[] = {TW_PARAM_ABSORPTION_RGB, TW_PARAM_ABSORPTION_SCALE,
                                               TW_PARAM_SCATTERING_RGB, TW_PARAM_SHADING_MODEL,
                                               TW_PARAM_REFRACTION_STRENGTH};
    const tw_gpu *gpu = stage->gpu;
    /* Higher waves wet the scenery further up. */
    const bool all = stage->view_changed || stage->light_changed || TW_STAGE_CHANGED(stage, wave_height_m) ||
                     tw_gpu_changed(gpu, inputs, TW_COUNT(inputs));
    const bool air = all || tw_gpu_changed(gpu, air_inputs, TW_COUNT(air_inputs));
    const bool water = all || tw_gpu_changed(gpu, water_inputs, TW_COUNT(water_inputs));
    for (tw_plate_id id = 0; id < TW_PLATE_COUNT; id++) {
        struct tw_plate *plate = &plates->of[id];
        plate->current &= !(id == TW_PLATE_BED ? water : air);
        plate->was_left_bare = plate->left_bare;
        plate->left_bare = false;
    }
}

static void draw(tw_plate_id id, const tw_stage *stage, const tw_scenery *scenery, tw_sight sight, const float *empty) {
    tw_gpu *gpu = stage->gpu;
    tw_texture_desc desc = {.width = sight.canvas->width, .height = sight.canvas->height, .format = GL_RGBA16F};
    tw_texture_define(gpu, textures[id].color, &desc);
    tw_texture_define(gpu, textures[id].sun, &desc);
    desc.format = GL_DEPTH24_STENCIL8;
    tw_texture_define(gpu, textures[id].depth, &desc);
    tw_pass_begin(gpu, &(tw_pass){.color = textures[id].color,
                                  .second_color = textures[id].sun,
                                  .depth = textures[id].depth,
                                  .clear_depth = true,
                                  .clear_color = empty});
    sight.on_plate = true;
    tw_scenery_draw(scenery, stage, &sight, TW_SCENERY_STILL);
}

static void lay_shadows(tw_plate_id id, const tw_stage *stage, const tw_sight *sight) {
    tw_gpu *gpu = stage->gpu;
    vec3 boxes[TW_FIGURES_GROUPS][2];
    const size_t count = tw_figures_shadow_boxes(stage->figures, stage, boxes);
    if (count == 0)
        return;
    tw_pass_use(gpu, &(tw_program_desc){"scene/plate.vert", "scene/plate.frag", sight->kind});
    glUniform4fv(tw_pass_uniform(gpu, "window"), 1, sight->canvas->window);
    glUniform1i(tw_pass_uniform(gpu, "plate_color"), (GLint)textures[id].color);
    glUniform1i(tw_pass_uniform(gpu, "plate_sun"), (GLint)textures[id].sun);
    glUniform1i(tw_pass_uniform(gpu, "plate_depth"), (GLint)textures[id].depth);
    glDepthFunc(GL_GREATER);
    glDepthMask(false);
    for (size_t i = 0; i < count; i++) {
        vec3 seen[2];
        tw_sight_place_box(sight, &stage->camera, boxes[i][0], boxes[i][1], seen);
        tw_region_fill(stage, sight->canvas, textures[id].color, seen);
    }
    glDepthFunc(GL_LEQUAL);
    glDepthMask(true);
}

void tw_plates_begin(tw_plates *plates, tw_plate_id id, const tw_stage *stage, const tw_scenery *scenery,
                     const tw_sight *sight, const tw_pass *pass) {
    tw_gpu *gpu = stage->gpu;
    struct tw_plate *plate = &plates->of[id];
    const bool stale = !plate->current || plate->level_m != sight->level_m;
    if (stale)
        draw(id, stage, scenery, *sight, pass->clear_color);
    plate->current = true;
    plate->level_m = sight->level_m;

    if (stale || !plate->was_left_bare) {
        if (!pass->keep_color)
            tw_pass_copy(gpu, textures[id].color, 0, 0, pass->color);
        tw_pass_copy(gpu, textures[id].depth, 0, 0, pass->depth);
        if (pass->second_color)
            tw_pass_copy(gpu, textures[id].sun, 0, 0, pass->second_color);
    }
    tw_pass onto = *pass;
    onto.clear_color = pass->keep_color ? pass->clear_color : NULL;
    tw_pass_begin(gpu, &onto);
    if (sight->medium == TW_IN_AIR)
        lay_shadows(id, stage, sight);
}

void tw_plates_leave_bare(tw_plates *plates, tw_plate_id id) {
    plates->of[id].left_bare = true;
}
