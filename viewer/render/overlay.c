#include "viewer/render/overlay.h"

#include "viewer/bake/label.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"

#include <math.h>
#include <string.h>

static const double sweep_period_s = 4;

static void begin(const tw_stage *stage, const char *fragment) {
    tw_pass_begin(stage->gpu, &(tw_pass){.color = TW_TEXTURE_TONED, .blend = true});
    tw_pass_use(stage->gpu, &(tw_program_desc){.fragment = fragment});
    glUniform4fv(tw_pass_uniform(stage->gpu, "screen_in_canvas"), 1, stage->camera.screen_in_scene);
}

static void draw_pattern(tw_overlay *overlay, const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    const tw_view *view = &stage->frame->view;
    if (!tw_texture_exists(gpu, TW_TEXTURE_LABEL) || strcmp(overlay->label, view->name) != 0) {
        memcpy(overlay->label, view->name, sizeof overlay->label);
        tw_label_bake(gpu, view->name);
    }
    /* As large as fits in most of the screen. */
    const tw_texture *label = &gpu->textures[TW_TEXTURE_LABEL];
    const float width = (float)label->width / (float)view->width;
    const float height = (float)label->height / (float)view->height;
    const float fit = fminf(0.85F / width, 0.7F / height);

    begin(stage, "post/pattern.frag");
    glUniform2f(tw_pass_uniform(gpu, "label_size"), width * fit, height * fit);
    glUniform2f(tw_pass_uniform(gpu, "wall_size"), (float)view->wall_width,
                view->planar ? (float)view->wall_height : 0);
    glUniform1f(tw_pass_uniform(gpu, "sweep"),
                (float)(fmod(stage->frame->show_time_s, sweep_period_s) / sweep_period_s));
    tw_pass_fill(gpu);
}

void tw_overlay_draw(tw_overlay *overlay, const tw_stage *stage) {
    if (tw_values_switch(stage->values, TW_PARAM_VIEW_INSETS)) {
        begin(stage, "post/insets.frag");
        tw_pass_fill(stage->gpu);
    }
    if (tw_values_switch(stage->values, TW_PARAM_VIEW_PATTERN))
        draw_pattern(overlay, stage);
}
