#include "viewer/scene/scenery.h"

#include "common/base/memory.h"
#include "shaders/figure/shared.h"
#include "viewer/bake/ground_maps.h"
#include "viewer/bake/tree_cards.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/world/island.h"
#include "viewer/world/lake.h"
#include "viewer/world/pool.h"

#include <math.h>
#include <stdlib.h>

enum { SCENE_COUNT = TW_SCENE_FLAT + 1 };

struct tw_scenery {
    tw_model models[SCENE_COUNT]; /* Each is kept once built, so that a show can cut back to it at once. */
};

static const struct {
    void (*build)(tw_model *model);
    const char *shore_fragment; /* For ground that is near, or under water. */
    float shadow_reaches_m[TW_SHADOW_LAYERS];
} scenes[SCENE_COUNT] = {
    [TW_SCENE_LAKE] = {tw_lake_build, "material/pebbles.frag", {22, 190, 4500}},
    [TW_SCENE_ISLAND] = {tw_island_build, "material/sand.frag", {55, 260, 4500}},
    [TW_SCENE_POOL] = {tw_pool_build, NULL, {8, 24, 120}},
};

static const struct {
    const char *vertex, *fragment, *shadow_fragment;
    bool ground;
} materials[TW_MATERIAL_COUNT] = {
    [TW_MATERIAL_WOOD] = {"scene/solid.vert", "material/wood.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_METAL] = {"scene/solid.vert", "material/metal.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_FROND] = {"scene/solid.vert", "material/frond.frag", "material/frond_shadow.frag", false},
    [TW_MATERIAL_FAR_FROND] = {"scene/solid.vert", "material/frond.frag", "material/frond_shadow.frag", false},
    [TW_MATERIAL_TILE] = {"scene/solid.vert", "material/tile.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_ROCK] = {"scene/solid.vert", "material/rock.frag", "scene/solid_shadow.frag", false},
    [TW_MATERIAL_TREE] = {"scene/tree.vert", "material/tree.frag", "material/tree_shadow.frag", false},
    [TW_MATERIAL_SHORE] = {"scene/solid.vert", NULL, "scene/solid_shadow.frag", true},
    [TW_MATERIAL_HILLS] = {"scene/solid.vert", "material/hills.frag", "scene/solid_shadow.frag", true},
};

tw_scenery *tw_scenery_create(void) {
    return tw_memory_allocate(1, sizeof(tw_scenery));
}

void tw_scenery_destroy(tw_scenery *scenery) {
    if (!scenery)
        return;
    for (int scene = 0; scene < SCENE_COUNT; scene++)
        tw_model_release(&scenery->models[scene]);
    free(scenery);
}

static tw_scene_name scene_of(const tw_values *values) {
    return (tw_scene_name)tw_values_choice(values, TW_PARAM_SCENE_NAME);
}

void tw_scenery_describe(const tw_values *values, struct tw_frame_block *block) {
    for (int layer = 0; layer < TW_SHADOW_LAYERS; layer++)
        block->shadow_reaches_m[layer] = scenes[scene_of(values)].shadow_reaches_m[layer];
}

bool tw_scenery_has_land(const tw_values *values) {
    return scenes[scene_of(values)].build != NULL;
}

static void build(tw_model *model, tw_scene_name scene, tw_gpu *gpu) {
    if (!tw_texture_exists(gpu, TW_TEXTURE_TREES)) {
        tw_ground_maps_bake(gpu);
        tw_tree_cards_bake(gpu);
    }
    scenes[scene].build(model);
    tw_model_upload(model);
}

/* A map takes a part if its bounding sphere, seen from the light, touches the circle round the map's square. */
static bool casts_within(const tw_part *part, const vec3 light, float reach_m) {
    tw_part copy = *part;
    vec3 centre;
    glm_aabb_center(copy.box, centre);
    glm_vec3_cross(centre, (vec3){light[0], light[1], light[2]}, centre);
    return glm_vec3_norm(centre) < GLM_SQRT2f * reach_m + glm_aabb_radius(copy.box);
}

static void draw_shadow_map(const tw_model *model, const tw_stage *stage, int layer) {
    tw_gpu *gpu = stage->gpu;
    const float reach_m = stage->block.shadow_reaches_m[layer];
    tw_pass_begin(gpu, &(tw_pass){.depth = TW_TEXTURE_SHADOWS, .layer = layer, .clear_depth = true});
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.5F, 16);
    for (tw_material material = 0; material < TW_MATERIAL_COUNT; material++) {
        tw_pass_use(gpu, &(tw_program_desc){materials[material].vertex, materials[material].shadow_fragment, 0});
        glUniform1i(tw_pass_uniform(gpu, "sight"), TW_SIGHT_FROM_LIGHT);
        glUniform1f(tw_pass_uniform(gpu, "shadow_reach_m"), reach_m);
        for (size_t i = model->first_parts[material]; i < model->first_parts[material + 1] && !gpu->failed; i++) {
            if (casts_within(&model->parts[i], stage->block.light_direction, reach_m))
                tw_model_draw_part(model, &model->parts[i]);
        }
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
}

void tw_scenery_update(tw_scenery *scenery, const tw_stage *stage) {
    static const tw_param_id inputs[] = {TW_PARAM_SCENE_NAME, TW_PARAM_QUALITY_LEVEL};
    static const int sizes[] = {[TW_QUALITY_LOW] = 512, [TW_QUALITY_MEDIUM] = 1024, [TW_QUALITY_HIGH] = 2048};
    tw_gpu *gpu = stage->gpu;
    if (!tw_scenery_has_land(stage->values) || gpu->failed)
        return;
    tw_model *model = &scenery->models[scene_of(stage->values)];
    if (model->part_count == 0)
        build(model, scene_of(stage->values), gpu);
    if (!tw_gpu_changed(gpu, inputs, TW_COUNT(inputs)) && !TW_STAGE_CHANGED(stage, light_direction))
        return;
    tw_texture_define(gpu, TW_TEXTURE_SHADOWS,
                      &(tw_texture_desc){.width = sizes[stage->quality],
                                         .height = sizes[stage->quality],
                                         .layers = TW_SHADOW_LAYERS,
                                         .format = GL_DEPTH24_STENCIL8,
                                         .filter = TW_FILTER_SHADOW});
    for (int layer = 0; layer < TW_SHADOW_LAYERS; layer++)
        draw_shadow_map(model, stage, layer);
}

void tw_scenery_draw_plan(const tw_scenery *scenery, const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    const tw_model *model = &scenery->models[scene_of(stage->values)];
    tw_pass_use(gpu, &(tw_program_desc){"scene/solid.vert", "scene/solid_shadow.frag", 0});
    glUniform1i(tw_pass_uniform(gpu, "sight"), TW_SIGHT_OVERHEAD);
    for (size_t i = 0; i < model->part_count && !gpu->failed; i++) {
        if (materials[model->parts[i].material].ground)
            tw_model_draw_part(model, &model->parts[i]);
    }
}

static bool is_foliage(tw_material material) {
    return material == TW_MATERIAL_TREE || material == TW_MATERIAL_FROND || material == TW_MATERIAL_FAR_FROND;
}

/* Light that has been down this far and back has lost all but a thousandth, in the colour that goes furthest. */
static double darkness_m(const tw_values *values) {
    const double *absorption = values->of[TW_PARAM_ABSORPTION_RGB].n;
    const double least = fmin(absorption[0], fmin(absorption[1], absorption[2]));
    return 3.45 / fmax(least * tw_values_number(values, TW_PARAM_ABSORPTION_SCALE), 1e-6);
}

static bool shows(const tw_part *part, const tw_stage *stage, const tw_sight *sight) {
    if (sight->medium == TW_IN_WATER && is_foliage(part->material))
        return false;
    /* Above 30 m it is kept in any water, for the `thickness` view to show. */
    const float top_m = part->box[1][1];
    if (sight->kind == TW_SIGHT_FROM_ABOVE && top_m < -30 && top_m < -darkness_m(stage->values))
        return false;
    return tw_sight_sees(sight, &stage->camera, part->box[0], part->box[1]);
}

static void use_program(tw_gpu *gpu, const char *vertex, const char *fragment, const tw_sight *sight) {
    const float side = sight->medium == TW_IN_AIR ? 1 : -1;
    tw_pass_use(gpu, &(tw_program_desc){vertex, fragment, tw_sight_variant(sight)});
    glUniform1i(tw_pass_uniform(gpu, "sight"), sight->kind);
    glUniform4fv(tw_pass_uniform(gpu, "window"), 1, sight->canvas->window);
    glUniform2f(tw_pass_uniform(gpu, "clip_plane"), side, -side * (float)sight->level_m);
}

static bool draw_material(const tw_model *model, const tw_stage *stage, const tw_sight *sight, tw_material material) {
    tw_gpu *gpu = stage->gpu;
    const bool ground = materials[material].ground;
    const bool shore = material == TW_MATERIAL_SHORE || (ground && sight->medium == TW_IN_WATER);
    const char *fragment = shore ? scenes[scene_of(stage->values)].shore_fragment : materials[material].fragment;
    bool in_use = false;
    for (size_t i = model->first_parts[material]; i < model->first_parts[material + 1]; i++) {
        if (!shows(&model->parts[i], stage, sight))
            continue;
        if (!in_use) {
            use_program(gpu, materials[material].vertex, fragment, sight);
            glUniform1i(tw_pass_uniform(gpu, "clip_as_seen"), ground);
            glUniform1i(tw_pass_uniform(gpu, "sways"), material == TW_MATERIAL_FROND);
            in_use = true;
        }
        if (!gpu->failed)
            tw_model_draw_part(model, &model->parts[i]);
    }
    return in_use;
}

static tw_scenery_parts part_of(const tw_stage *stage, const tw_sight *sight, tw_material material) {
    const bool beach = material == TW_MATERIAL_SHORE && scene_of(stage->values) == TW_SCENE_ISLAND;
    const bool lively =
        material == TW_MATERIAL_FROND || material == TW_MATERIAL_METAL || (beach && sight->medium == TW_IN_AIR);
    return lively ? TW_SCENERY_LIVELY : TW_SCENERY_STILL;
}

bool tw_scenery_draw(const tw_scenery *scenery, const tw_stage *stage, const tw_sight *sight, tw_scenery_parts parts) {
    bool drawn = false;
    glEnable(GL_CLIP_DISTANCE0);
    for (tw_material material = 0; material < TW_MATERIAL_COUNT; material++) {
        if (!(parts & part_of(stage, sight, material)))
            continue;
        /* The other sights look into what the water's level cuts open, and need its inside to fill the hole. */
        const bool from_outside = sight->kind == TW_SIGHT_DIRECT || sight->kind == TW_SIGHT_FROM_ABOVE;
        if (from_outside && (material == TW_MATERIAL_ROCK || material == TW_MATERIAL_HILLS))
            glEnable(GL_CULL_FACE);
        drawn |= draw_material(&scenery->models[scene_of(stage->values)], stage, sight, material);
        glDisable(GL_CULL_FACE);
    }
    glDisable(GL_CLIP_DISTANCE0);
    if (parts & TW_SCENERY_LIVELY && scene_of(stage->values) == TW_SCENE_FLAT && sight->medium == TW_IN_WATER) {
        use_program(stage->gpu, NULL, "material/floor.frag", sight);
        tw_pass_fill(stage->gpu);
        drawn = true;
    }
    return drawn;
}
