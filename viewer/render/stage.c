#include "viewer/render/stage.h"

#include "viewer/render/sky.h"
#include "viewer/scene/shore.h"
#include "viewer/water/surface.h"

#include <math.h>
#include <string.h>

static void describe_camera(struct tw_frame_block *block, tw_camera *camera) {
    for (int i = 0; i < 3; i++)
        block->eye[i] = (float)camera->eye[i];
    glm_vec3_copy(camera->right, block->right);
    glm_vec3_copy(camera->up, block->up);
    glm_vec3_copy(camera->back, block->back);
    block->near_m = camera->near_m;
    block->pixel = camera->pixel;
    block->horizon_m = camera->horizon_m;
    for (int i = 0; i < 2; i++)
        block->canvas_origin[i] = (float)camera->scene.origin_px[i];
    glm_vec2_copy(camera->mirror.reach, block->mirror_reach);
    glm_vec2_copy(camera->bed.reach, block->bed_reach);
    glm_vec4_copy(camera->scene.window, block->scene_window);
    glm_vec4_copy(camera->bed.window, block->bed_window);
    glm_vec4_copy(camera->mirror.window, block->mirror_window);
}

bool tw_stage_changed(const tw_stage *stage, size_t offset, size_t size) {
    return !stage->gpu->has_previous ||
           memcmp((const char *)&stage->block + offset, (const char *)&stage->previous_block + offset, size) != 0;
}

static bool view_changed(const tw_stage *stage, int previous_width) {
    return stage->camera.scene.width != previous_width || TW_STAGE_CHANGED(stage, eye) ||
           TW_STAGE_CHANGED(stage, right) || TW_STAGE_CHANGED(stage, up) || TW_STAGE_CHANGED(stage, pixel) ||
           TW_STAGE_CHANGED(stage, scene_window) || TW_STAGE_CHANGED(stage, bed_window) ||
           TW_STAGE_CHANGED(stage, mirror_window);
}

void tw_stage_init(tw_stage *stage, tw_gpu *gpu, const struct tw_figures *figures, const tw_frame *frame) {
    const int previous_width = stage->camera.scene.width;
    *stage = (tw_stage){
        .previous_block = stage->block,
        .gpu = gpu,
        .figures = figures,
        .frame = frame,
        .values = &frame->values,
        .quality = (tw_quality_level)tw_values_choice(&frame->values, TW_PARAM_QUALITY_LEVEL),
        .sea = tw_sea_state_of(&frame->values),
    };
    tw_camera_init(&stage->camera, frame);
    const double surf_m = tw_shore_surf_height_m(&frame->values, &stage->sea);
    stage->sea.crest_m += 0.5 * surf_m + 0.2 * sqrt(surf_m); /* Surf is tallest where the sea's own waves have died. */
    /* The near plane's corners can hang several times its distance below the eye. */
    stage->may_be_immersed = stage->camera.eye[1] < stage->sea.crest_m + 4 * stage->camera.near_m;

    struct tw_frame_block *block = &stage->block;
    block->surf_height_m = (float)surf_m;
    describe_camera(block, &stage->camera);
    tw_sky_describe(stage, block);
    tw_surface_describe(stage, block);
    tw_scenery_describe(&frame->values, block);
    tw_gpu_begin_frame(gpu, &frame->values);
    tw_gpu_set_block(gpu, TW_BLOCK_FRAME, block, sizeof *block);
    stage->view_changed = view_changed(stage, previous_width);
}

tw_texture_desc tw_stage_soft_target(const tw_stage *stage) {
    const int coarseness = TW_SOFT_COARSENESS(stage->quality == TW_QUALITY_HIGH);
    return (tw_texture_desc){.width = stage->camera.scene.width / coarseness,
                             .height = stage->camera.scene.height / coarseness,
                             .format = GL_RGBA16F,
                             .filter = TW_FILTER_LINEAR};
}
