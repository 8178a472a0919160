#include "viewer/render/finish.h"

#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"

void tw_finish_tone(const tw_stage *stage, tw_texture_id radiance) {
    tw_gpu *gpu = stage->gpu;
    const tw_canvas *scene = &stage->camera.scene;
    tw_texture_define(
        gpu, TW_TEXTURE_TONED,
        &(tw_texture_desc){
            .width = scene->width, .height = scene->height, .format = GL_RGBA8, .filter = TW_FILTER_LINEAR});
    tw_pass_begin(gpu, &(tw_pass){.color = TW_TEXTURE_TONED});
    tw_pass_use(gpu, &(tw_program_desc){.vertex = "post/tone.vert", .fragment = "post/tone.frag"});
    glUniform1i(tw_pass_uniform(gpu, "source"), (GLint)radiance);
    tw_pass_fill(gpu);
}

static void define_screen(const tw_stage *stage, tw_texture_id id, GLenum format) {
    const tw_view *view = &stage->frame->view;
    tw_texture_define(stage->gpu, id,
                      &(tw_texture_desc){.width = view->width, .height = view->height, .format = format});
}

static void begin_screen(const tw_stage *stage, tw_texture_id id, const char *fragment, int variant) {
    tw_pass_begin(stage->gpu, &(tw_pass){.color = id});
    tw_pass_use(stage->gpu, &(tw_program_desc){"post/output.vert", fragment, variant});
    glUniform4fv(tw_pass_uniform(stage->gpu, "screen_in_canvas"), 1, stage->camera.screen_in_scene);
}

static void describe_projector(const tw_gpu *gpu, const tw_projector *projector) {
    mat3 unwarp;
    tw_camera_unwarp(projector, unwarp);
    const double *blend = projector->blend;
    const double *gain = projector->gain;
    glUniformMatrix3fv(tw_pass_uniform(gpu, "unwarp"), 1, false, unwarp[0]);
    glUniform4f(tw_pass_uniform(gpu, "blends"), (float)blend[0], (float)blend[1], (float)blend[2], (float)blend[3]);
    glUniform3f(tw_pass_uniform(gpu, "gain"), (float)gain[0], (float)gain[1], (float)gain[2]);
    glUniform1f(tw_pass_uniform(gpu, "black_level"), (float)projector->black_level);
    glUniform1f(tw_pass_uniform(gpu, "gamma"), (float)projector->gamma);
}

void tw_finish_output(const tw_stage *stage) {
    const tw_camera *camera = &stage->camera;
    const tw_projector *projector = &stage->frame->view.projector;
    const int variant = tw_projector_is_neutral(projector) ? TW_OUTPUT_PLAIN : TW_OUTPUT_FITTED;
    define_screen(stage, TW_TEXTURE_OUTPUT, GL_RGBA8);
    if (variant == TW_OUTPUT_PLAIN && !camera->resampled && !tw_values_switch(stage->values, TW_PARAM_VIEW_FXAA)) {
        const int x = (int)lroundf(camera->screen_in_scene[2] * (float)camera->scene.width);
        const int y = (int)lroundf(camera->screen_in_scene[3] * (float)camera->scene.height);
        tw_pass_copy(stage->gpu, TW_TEXTURE_TONED, x, y, TW_TEXTURE_OUTPUT);
        return;
    }
    begin_screen(stage, TW_TEXTURE_OUTPUT, "post/output.frag", variant);
    describe_projector(stage->gpu, projector);
    tw_pass_fill(stage->gpu);
}

void tw_finish_crop(const tw_stage *stage, tw_texture_id radiance) {
    define_screen(stage, TW_TEXTURE_RADIANCE, GL_RGBA32F);
    begin_screen(stage, TW_TEXTURE_RADIANCE, "post/radiance.frag", 0);
    glUniform1i(tw_pass_uniform(stage->gpu, "source"), (GLint)radiance);
    glUniform1i(tw_pass_uniform(stage->gpu, "resample"), stage->camera.resampled);
    tw_pass_fill(stage->gpu);
}
