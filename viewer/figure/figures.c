#include "viewer/figure/figures.h"

#include "common/base/memory.h"
#include "shaders/figure/shared.h"
#include "shaders/shared.h"
#include "viewer/figure/cast.h"
#include "viewer/figure/puppet.h"
#include "viewer/figure/stock/stock.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/loop.h"

#include <stdlib.h>

enum { UPLOAD_BYTES_A_FRAME = 4 << 20 };

/* What plays a role. One of the user's models stays until the next is ready. */
typedef struct player {
    tw_figure *stock;
    tw_puppet *puppet, *next;
    uint64_t serial, next_serial;
} player;

struct tw_figures {
    player players[TW_ROLE_COUNT];
    tw_cast cast;
};

tw_figures *tw_figures_create(void) {
    return tw_memory_allocate(1, sizeof(tw_figures));
}

static void dismiss(player *who) {
    tw_figure_destroy(who->stock);
    tw_puppet_destroy(who->puppet);
    tw_puppet_destroy(who->next);
    *who = (player){0};
}

void tw_figures_destroy(tw_figures *figures) {
    if (!figures)
        return;
    for (tw_role role = 0; role < TW_ROLE_COUNT; role++)
        dismiss(&figures->players[role]);
    free(figures);
}

bool tw_figures_present(const tw_figures *figures) {
    return figures->cast.count > 0;
}

static tw_asset figure_for(player *who, const tw_frame *frame, tw_role role) {
    static tw_figure *(*const builders[TW_ROLE_COUNT])(void) = {
        [TW_ROLE_LAUNCH] = tw_stock_launch,
        [TW_ROLE_PORT_BUOY] = tw_stock_port_buoy,
        [TW_ROLE_STARBOARD_BUOY] = tw_stock_starboard_buoy,
        [TW_ROLE_CRATE] = tw_stock_crate,
        [TW_ROLE_GULL] = tw_stock_gull,
    };
    if (!builders[role])
        return tw_cast_asset(frame, role);
    if (!who->stock)
        who->stock = builders[role]();
    return (tw_asset){.serial = 1, .figure = who->stock};
}

static void rehearse(player *who, const tw_frame *frame, tw_role role) {
    const tw_asset asset = figure_for(who, frame, role);
    if (asset.serial != who->serial) {
        if (!who->next || asset.serial != who->next_serial) {
            tw_puppet_destroy(who->next);
            who->next = tw_puppet_create(asset.figure);
            who->next_serial = asset.serial;
        }
        if (!tw_puppet_upload(who->next, asset.figure, frame->settle ? SIZE_MAX : UPLOAD_BYTES_A_FRAME))
            return;
        tw_puppet_destroy(who->puppet);
        *who = (player){.stock = who->stock, .puppet = who->next, .serial = asset.serial};
    }
    const double duration_s = asset.figure->animation.duration_s;
    const double turns = duration_s > 1e-6 ? tw_loop_turns(&frame->values, 1 / duration_s, frame->scene_time_s) : 0;
    tw_puppet_pose(who->puppet, asset.figure, turns - floor(turns));
}

/* The way that the waves run, no longer than 1: shorter where the wind sea and the swell disagree. */
static void find_wave_heading(const tw_stage *stage, vec2 heading) {
    const double swell_m2 = stage->sea.swell_height_m * stage->sea.swell_height_m;
    const double whole_m2 = stage->sea.height_m * stage->sea.height_m;
    vec3 wind;
    vec3 swell;
    tw_camera_direction(tw_values_number(stage->values, TW_PARAM_WIND_DIRECTION) + 180, 0, wind);
    tw_camera_direction(tw_values_number(stage->values, TW_PARAM_SWELL_DIRECTION) + 180, 0, swell);
    glm_vec2_lerp((vec2){wind[0], wind[2]}, (vec2){swell[0], swell[2]}, (float)(swell_m2 / (whole_m2 + 1e-9)), heading);
}

/* A damped body follows the water late by 2 zeta / omega, where omega is the root of g over its draught. The waves that
 * rock it most are four times its length, and this is how far they run in that time. */
static float lag_m(const tw_flotation *flotation) {
    const float zeta = 0.25F;
    const float length_m = 2 * hypotf(flotation->along[0], flotation->along[1]);
    return 2 * zeta * sqrtf(flotation->draught_m * 4 * length_m / (2 * GLM_PIf));
}

static void pose_bodies(const tw_cast *cast, const tw_stage *stage, bool floating) {
    tw_gpu *gpu = stage->gpu;
    const double *eye = stage->camera.eye;
    vec2 heading;
    find_wave_heading(stage, heading);
    tw_texture_define(gpu, TW_TEXTURE_FIGURE_POSES,
                      &(tw_texture_desc){.width = 2, .height = TW_CAST_MAX_BODIES, .format = GL_RGBA32F});
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_FIGURE_POSES});
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "figure/pose.frag"});
    for (size_t i = 0; i < cast->count && !gpu->failed; i++) {
        const tw_body *body = &cast->bodies[i];
        const tw_flotation *flotation = &body->flotation;
        if (tw_body_floats(body) != floating)
            continue;
        glViewport(0, (GLint)i, 2, 1);
        glUniform3f(tw_pass_uniform(gpu, "origin"), (float)(body->origin_m[0] - eye[0]),
                    (float)(body->origin_m[1] - eye[1]), (float)(body->origin_m[2] - eye[2]));
        glUniform2fv(tw_pass_uniform(gpu, "along"), 1, flotation->along);
        glUniform2fv(tw_pass_uniform(gpu, "across"), 1, flotation->across);
        glUniform2f(tw_pass_uniform(gpu, "lag"), heading[0] * lag_m(flotation), heading[1] * lag_m(flotation));
        glUniform1f(tw_pass_uniform(gpu, "sway"), flotation->sway);
        tw_pass_fill(gpu);
    }
}

/* The middle, in the world, and the radius of a sphere that holds a body wherever the waves and its joints take it. */
static void bound(const tw_figures *figures, const tw_stage *stage, const tw_body *body, vec4 sphere) {
    vec3 box[2] = {{body->box[0][0], body->box[0][1], body->box[0][2]},
                   {body->box[1][0], body->box[1][1], body->box[1][2]}};
    glm_aabb_center(box, sphere);
    sphere[3] = glm_aabb_radius(box) * (tw_puppet_has_joints(figures->players[body->role].puppet) ? 1.2F : 1);
    if (tw_body_floats(body))
        sphere[3] += 0.5F * glm_vec3_norm(sphere) + (1 + body->flotation.sway) * (float)stage->sea.crest_m;
    for (int i = 0; i < 3; i++)
        sphere[i] += (float)body->origin_m[i];
}

static const tw_puppet *use_body(const tw_figures *figures, tw_gpu *gpu, size_t index, tw_program_desc desc, int kind) {
    const tw_body *body = &figures->cast.bodies[index];
    const tw_puppet *puppet = figures->players[body->role].puppet;
    if (!desc.vertex)
        desc.vertex = tw_puppet_has_joints(puppet) ? "figure/jointed.vert" : "figure/rigid.vert";
    tw_pass_use(gpu, &desc);
    glUniform1i(tw_pass_uniform(gpu, "sight"), kind);
    glUniform1i(tw_pass_uniform(gpu, "body"), (GLint)index);
    glUniformMatrix4fv(tw_pass_uniform(gpu, "stance"), 1, false, body->stance[0]);
    return puppet;
}

/* A map has every body that shades any of its circle, so where two overlap either will do. */
static void draw_shadow_map(const tw_figures *figures, const tw_stage *stage, int group, vec4 circle) {
    tw_gpu *gpu = stage->gpu;
    const float *light = stage->block.light_direction;
    vec3 to_light = {light[0], light[1], light[2]};
    tw_pass_begin(gpu, &(tw_pass){.depth = TW_TEXTURE_FIGURE_SHADOWS, .layer = group, .clear_depth = true});
    for (size_t i = 0; i < figures->cast.count; i++) {
        vec4 sphere;
        vec3 aside;
        bound(figures, stage, &figures->cast.bodies[i], sphere);
        glm_vec3_sub(sphere, circle, aside);
        glm_vec3_cross(aside, to_light, aside);
        if (glm_vec3_norm(aside) > circle[3] + sphere[3])
            continue;
        const tw_puppet *puppet =
            use_body(figures, gpu, i, (tw_program_desc){.fragment = "figure/shadow.frag"}, TW_SIGHT_FROM_LIGHT);
        glUniform4fv(tw_pass_uniform(gpu, "focus"), 1, circle);
        tw_puppet_draw(puppet, gpu);
    }
}

static void to_light_space(struct tw_frame_block frame, vec3 point) {
    glm_vec3_copy((vec3){glm_vec3_dot(point, frame.light_right), glm_vec3_dot(point, frame.light_up),
                         -glm_vec3_dot(point, frame.light_direction)},
                  point);
}

/* In the world. A group with no body has a radius of 0. */
static void bound_groups(const tw_figures *figures, const tw_stage *stage, vec4 spheres[TW_FIGURES_GROUPS]) {
    for (int group = 0; group < TW_FIGURES_GROUPS; group++)
        glm_vec4_zero(spheres[group]);
    for (const tw_body *body = figures->cast.bodies; body < figures->cast.bodies + figures->cast.count; body++) {
        float *circle = spheres[body->group];
        vec4 sphere;
        bound(figures, stage, body, sphere);
        if (circle[3] == 0)
            glm_vec3_copy(sphere, circle);
        circle[3] = fmaxf(circle[3], glm_vec3_distance(circle, sphere) + sphere[3]);
    }
}

size_t tw_figures_shadow_boxes(const tw_figures *figures, const tw_stage *stage, vec3 boxes[TW_FIGURES_GROUPS][2]) {
    const float *light = stage->block.light_direction;
    vec4 spheres[TW_FIGURES_GROUPS];
    bound_groups(figures, stage, spheres);
    size_t count = 0;
    for (int group = 0; group < TW_FIGURES_GROUPS; group++) {
        const float *sphere = spheres[group];
        const float length_m = fmaxf(sphere[1] + sphere[3] + (float)stage->sea.crest_m, 0) / fmaxf(light[1], 1e-3F);
        for (int i = 0; i < 3; i++) {
            boxes[count][0][i] = sphere[i] - sphere[3] - fmaxf(light[i] * length_m, 0);
            boxes[count][1][i] = sphere[i] + sphere[3] - fminf(light[i] * length_m, 0);
        }
        count += sphere[3] > 0;
    }
    return count;
}

static void draw_shadows(const tw_figures *figures, const tw_stage *stage, struct tw_figures_block *block) {
    static const int sizes[] = {[TW_QUALITY_LOW] = 256, [TW_QUALITY_MEDIUM] = 512, [TW_QUALITY_HIGH] = 1536};
    bound_groups(figures, stage, block->shadow_circles);
    block->shadow_circles[TW_FIGURES_BIRD][3] *= 10; /* Coarse texels give a shadow from that height its penumbra. */
    tw_texture_define(stage->gpu, TW_TEXTURE_FIGURE_SHADOWS,
                      &(tw_texture_desc){.width = sizes[stage->quality],
                                         .height = sizes[stage->quality],
                                         .layers = TW_FIGURES_GROUPS,
                                         .format = GL_DEPTH24_STENCIL8,
                                         .filter = TW_FILTER_SHADOW});
    glEnable(GL_POLYGON_OFFSET_FILL);
    glEnable(GL_DEPTH_CLAMP);
    glPolygonOffset(1.5F, 16);
    for (int group = 0; group < TW_FIGURES_GROUPS; group++) {
        if (block->shadow_circles[group][3] > 0)
            draw_shadow_map(figures, stage, group, block->shadow_circles[group]);
        to_light_space(stage->block, block->shadow_circles[group]);
    }
    glDisable(GL_DEPTH_CLAMP);
    glDisable(GL_POLYGON_OFFSET_FILL);
}

void tw_figures_place(tw_figures *figures, const tw_stage *stage) {
    figures->cast.count = 0;
    for (tw_role role = 0; role < TW_ROLE_COUNT; role++) {
        player *who = &figures->players[role];
        if (!tw_cast_needs(stage->frame, role)) {
            if (!who->stock)
                dismiss(who);
            continue;
        }
        rehearse(who, stage->frame, role);
        if (who->puppet) {
            vec3 bounds[2];
            tw_puppet_bounds(who->puppet, bounds);
            tw_cast_add(&figures->cast, stage->frame, role, bounds);
        }
    }
    if (tw_figures_present(figures))
        pose_bodies(&figures->cast, stage, false);
}

void tw_figures_float(const tw_figures *figures, const tw_stage *stage) {
    struct tw_figures_block block = {0};
    if (tw_figures_present(figures)) {
        pose_bodies(&figures->cast, stage, true);
        draw_shadows(figures, stage, &block);
    }
    tw_gpu_set_block(stage->gpu, TW_BLOCK_FIGURES, &block, sizeof block);
}

static bool shows(const tw_figures *figures, const tw_stage *stage, const tw_body *body, const tw_sight *sight) {
    /* There is no telling where a model's own animation takes it. */
    if (body->role >= TW_ROLE_OBJECT && tw_puppet_has_joints(figures->players[body->role].puppet))
        return true;
    vec4 sphere;
    bound(figures, stage, body, sphere);
    vec3 box[2];
    glm_vec3_subs(sphere, sphere[3], box[0]);
    glm_vec3_adds(sphere, sphere[3], box[1]);
    return tw_sight_sees(sight, &stage->camera, box[0], box[1]);
}

bool tw_figures_draw(const tw_figures *figures, const tw_stage *stage, const tw_sight *sight) {
    tw_gpu *gpu = stage->gpu;
    const float side = sight->medium == TW_IN_AIR ? 1 : -1;
    const tw_program_desc program = {.fragment = "figure/surface.frag", .variant = tw_sight_variant(sight)};
    bool drawn = false;
    for (size_t i = 0; i < figures->cast.count; i++) {
        const tw_body *body = &figures->cast.bodies[i];
        if (!shows(figures, stage, body, sight))
            continue;
        /* Heights are from the water round the body, and only waves shorter than the body rise above that. */
        const double level_m =
            tw_body_floats(body) ? fmin(sight->level_m, 0.02 + 0.12 * stage->sea.height_m) : sight->level_m;
        const tw_puppet *puppet = use_body(figures, gpu, i, program, sight->kind);
        glUniform4fv(tw_pass_uniform(gpu, "window"), 1, sight->canvas->window);
        glUniform2f(tw_pass_uniform(gpu, "clip_plane"), side, -side * (float)level_m);
        glEnable(GL_CLIP_DISTANCE0);
        tw_puppet_draw(puppet, gpu);
        glDisable(GL_CLIP_DISTANCE0);
        drawn = true;
    }
    return drawn;
}

static void draw_lids(const tw_figures *figures, const tw_stage *stage, GLenum depth_test) {
    tw_gpu *gpu = stage->gpu;
    const tw_program_desc program = {"figure/rigid.vert", "scene/solid_shadow.frag", TW_IN_AIR};
    for (size_t i = 0; i < figures->cast.count; i++) {
        const tw_role role = figures->cast.bodies[i].role;
        if (role != TW_ROLE_LAUNCH && role != TW_ROLE_OBJECT)
            continue;
        tw_pass_begin(gpu, &(tw_pass){.depth = TW_TEXTURE_SCENE_DEPTH});
        glDepthFunc(depth_test);
        const tw_puppet *puppet = use_body(figures, gpu, i, program, TW_SIGHT_DIRECT);
        glUniform4fv(tw_pass_uniform(gpu, "window"), 1, stage->camera.scene.window);
        tw_puppet_draw_lid(puppet, gpu);
    }
}

void tw_figures_cover(const tw_figures *figures, const tw_stage *stage) {
    draw_lids(figures, stage, GL_LEQUAL);
}

void tw_figures_uncover(const tw_figures *figures, const tw_stage *stage) {
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, ~0U);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glDepthRange(1, 1);
    draw_lids(figures, stage, GL_ALWAYS);
    glDepthRange(0, 1);
    glDisable(GL_STENCIL_TEST);
}

/* The scenery's role is the last, so its body is too. */
tw_figures_land tw_figures_land_of(const tw_figures *figures) {
    tw_figures_land land = {.serial = figures->players[TW_ROLE_SCENERY].serial};
    for (int i = 0; i < 3 && land.serial; i++) {
        const tw_body *body = &figures->cast.bodies[figures->cast.count - 1];
        land.low_m[i] = body->origin_m[i] + body->box[0][i];
        land.high_m[i] = body->origin_m[i] + body->box[1][i];
    }
    return land;
}

void tw_figures_draw_heights(const tw_figures *figures, const tw_stage *stage, const double centre_m[2],
                             double reach_m) {
    tw_gpu *gpu = stage->gpu;
    if (!figures->players[TW_ROLE_SCENERY].serial)
        return;
    const tw_puppet *puppet = use_body(figures, gpu, figures->cast.count - 1,
                                       (tw_program_desc){.fragment = "figure/shadow.frag"}, TW_SIGHT_OVERHEAD);
    glUniform4f(tw_pass_uniform(gpu, "focus"), (float)centre_m[0], 0, (float)centre_m[1], (float)reach_m);
    const GLint clip_plane = tw_pass_uniform(gpu, "clip_plane");
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_CLIP_DISTANCE0);

    /* A ray that comes down to the water has left as many surfaces as it has entered, unless it ends in land. */
    glDepthMask(false);
    glStencilFunc(GL_ALWAYS, 0, ~0U);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_INCR_WRAP, GL_INCR_WRAP);
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_DECR_WRAP, GL_DECR_WRAP);
    glUniform2f(clip_plane, 1, 0);
    tw_puppet_draw(puppet, gpu);

    glDepthMask(true);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glStencilFunc(GL_NOTEQUAL, 0, ~0U);
    tw_puppet_draw(puppet, gpu);
    glDisable(GL_STENCIL_TEST);
    glUniform2f(clip_plane, -1, 0);
    tw_puppet_draw(puppet, gpu);
    glDisable(GL_CLIP_DISTANCE0);
}
