#include "viewer/scene/scenery.h"

#include "common/base/memory.h"
#include "shaders/shared.h"
#include "viewer/bake/ground_maps.h"
#include "viewer/bake/tree_cards.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/render/sky.h"
#include "viewer/scene/lake.h"

#include <stdlib.h>

struct tw_scenery {
    tw_model lake;
};

static const float shadow_reaches_m[TW_SHADOW_LAYERS] = {22, 190, 4500};

static const struct {
    const char *vertex, *fragment, *shadow_fragment;
    bool ground;
} materials[TW_MATERIAL_COUNT] = {
    [TW_MATERIAL_WOOD] = {"scene/solid.vert", "scene/wood.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_ROCK] = {"scene/solid.vert", "scene/rock.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_TREE] = {"scene/tree.vert", "scene/tree.frag", "scene/tree_shadow.frag", false},
    [TW_MATERIAL_SHORE] = {"scene/solid.vert", "scene/shore.frag", "scene/solid_shadow.frag", true},
    [TW_MATERIAL_HILLS] = {"scene/solid.vert", "scene/hills.frag", "scene/solid_shadow.frag", true},
};

tw_scenery *tw_scenery_create(void) {
    return tw_memory_allocate(1, sizeof(tw_scenery));
}

void tw_scenery_destroy(tw_scenery *scenery) {
    if (!scenery)
        return;
    tw_model_release(&scenery->lake);
    free(scenery);
}

void tw_scenery_describe(struct tw_frame_block *block) {
    for (int layer = 0; layer < TW_SHADOW_LAYERS; layer++)
        block->shadow_reaches_m[layer] = shadow_reaches_m[layer];
}

static void build_lake(tw_model *model, tw_gpu *gpu) {
    tw_ground_maps_bake(gpu);
    tw_tree_cards_bake(gpu);
    tw_lake_add_jetty(model);
    tw_lake_add_rocks(model);
    tw_lake_add_forest(model);
    tw_lake_add_terrain(model);
    tw_model_upload(model);
}

/* A map takes a part if its bounding sphere, seen from the light, touches the circle round the map's square. */
static bool casts_within(const tw_part *part, vec3 to_light, float reach_m) {
    tw_part copy = *part;
    vec3 centre;
    glm_aabb_center(copy.box, centre);
    glm_vec3_cross(centre, to_light, centre);
    return glm_vec3_norm(centre) < GLM_SQRT2f * reach_m + glm_aabb_radius(copy.box);
}

static void draw_shadow_map(const tw_model *model, const tw_stage *stage, int layer) {
    tw_gpu *gpu = stage->gpu;
    vec3 to_light;
    tw_sky_light_direction(stage->values, to_light);
    tw_pass_begin(gpu, &(tw_pass){.depth = TW_TEXTURE_SHADOWS, .layer = layer, .clear_depth = true});
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.5F, 16);
    for (tw_material material = 0; material < TW_MATERIAL_COUNT; material++) {
        tw_pass_use(gpu, &(tw_program_desc){materials[material].vertex, materials[material].shadow_fragment, 0});
        glUniform1i(tw_pass_uniform(gpu, "sight"), TW_SIGHT_FROM_LIGHT);
        glUniform1f(tw_pass_uniform(gpu, "shadow_reach_m"), shadow_reaches_m[layer]);
        for (size_t i = 0; i < model->part_count && !gpu->failed; i++) {
            if (model->parts[i].material == material &&
                casts_within(&model->parts[i], to_light, shadow_reaches_m[layer]))
                tw_model_draw_part(model, &model->parts[i]);
        }
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
}

void tw_scenery_update(tw_scenery *scenery, const tw_stage *stage) {
    static const tw_param_id inputs[] = {TW_PARAM_SCENE_NAME,    TW_PARAM_QUALITY_LEVEL,  TW_PARAM_SUN_ELEVATION,
                                         TW_PARAM_SUN_DIRECTION, TW_PARAM_MOON_ELEVATION, TW_PARAM_MOON_DIRECTION};
    static const int sizes[] = {[TW_QUALITY_LOW] = 512, [TW_QUALITY_MEDIUM] = 1024, [TW_QUALITY_HIGH] = 2048};
    tw_gpu *gpu = stage->gpu;
    if (tw_values_choice(stage->values, TW_PARAM_SCENE_NAME) != TW_SCENE_LAKE || gpu->failed)
        return;
    if (scenery->lake.part_count == 0)
        build_lake(&scenery->lake, gpu);
    if (!tw_gpu_changed(gpu, inputs, TW_COUNT(inputs)))
        return;
    tw_texture_define(gpu, TW_TEXTURE_SHADOWS,
                      &(tw_texture_desc){.width = sizes[stage->quality],
                                         .height = sizes[stage->quality],
                                         .layers = TW_SHADOW_LAYERS,
                                         .format = GL_DEPTH24_STENCIL8,
                                         .filter = TW_FILTER_SHADOW});
    for (int layer = 0; layer < TW_SHADOW_LAYERS; layer++)
        draw_shadow_map(&scenery->lake, stage, layer);
}

static bool shows(const tw_part *part, const tw_camera *camera, const tw_sight *sight) {
    return (sight->medium == TW_IN_AIR || part->material != TW_MATERIAL_TREE) &&
           tw_sight_sees(sight, camera, part->box[0], part->box[1]);
}

static void use_program(tw_gpu *gpu, const char *vertex, const char *fragment, const tw_sight *sight) {
    const float side = sight->medium == TW_IN_AIR ? 1 : -1;
    tw_pass_use(gpu, &(tw_program_desc){vertex, fragment, sight->medium});
    glUniform1i(tw_pass_uniform(gpu, "sight"), sight->kind);
    glUniform4fv(tw_pass_uniform(gpu, "window"), 1, sight->canvas->window);
    glUniform2f(tw_pass_uniform(gpu, "clip_plane"), side, -side * (float)sight->level_m);
}

static void draw_material(const tw_model *model, const tw_stage *stage, const tw_sight *sight, tw_material material) {
    tw_gpu *gpu = stage->gpu;
    const bool ground = materials[material].ground;
    /* The bed has pebbles however far out it lies. */
    const char *fragment = materials[ground && sight->medium == TW_IN_WATER ? TW_MATERIAL_SHORE : material].fragment;
    bool in_use = false;
    for (size_t i = 0; i < model->part_count; i++) {
        if (model->parts[i].material != material || !shows(&model->parts[i], &stage->camera, sight))
            continue;
        if (!in_use) {
            use_program(gpu, materials[material].vertex, fragment, sight);
            glUniform1i(tw_pass_uniform(gpu, "clip_as_seen"), ground);
            in_use = true;
        }
        if (!gpu->failed)
            tw_model_draw_part(model, &model->parts[i]);
    }
}

void tw_scenery_draw(const tw_scenery *scenery, const tw_stage *stage, const tw_sight *sight) {
    const tw_scene_name scene = (tw_scene_name)tw_values_choice(stage->values, TW_PARAM_SCENE_NAME);
    if (scene == TW_SCENE_FLAT && sight->medium == TW_IN_WATER) {
        use_program(stage->gpu, NULL, "scene/floor.frag", sight);
        tw_pass_fill(stage->gpu);
    } else if (scene == TW_SCENE_LAKE) {
        glEnable(GL_CLIP_DISTANCE0);
        for (tw_material material = 0; material < TW_MATERIAL_COUNT; material++)
            draw_material(&scenery->lake, stage, sight, material);
        glDisable(GL_CLIP_DISTANCE0);
    }
}
