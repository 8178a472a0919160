#include "viewer/render/renderer.h"

#include "common/base/memory.h"
#include "viewer/bake/noise_map.h"
#include "viewer/bake/water_maps.h"
#include "viewer/figure/figures.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/chart.h"
#include "viewer/render/compose.h"
#include "viewer/render/finish.h"
#include "viewer/render/overlay.h"
#include "viewer/render/sky.h"
#include "viewer/scene/shore.h"
#include "viewer/water/waves.h"

#include <stdlib.h>

typedef enum step { SKY, WAVES, SHADOWS, FIGURES, MIRRORS, BED, SCENE, IMMERSION, TONE, OUTPUT, STEP_COUNT } step;

struct tw_renderer {
    tw_gpu *gpu;
    tw_scenery *scenery;
    tw_figures *figures;
    tw_water_mesh *mesh;
    tw_waves waves;
    tw_plates plates;
    tw_shore shore;
    tw_overlay overlay;
    tw_chart chart;
    tw_user_maps user_maps;
    tw_frame frame; /* The last one, with its stage and the texture that holds its radiance. */
    tw_stage stage;
    tw_texture_id radiance;
    bool timing, timed; /* The frames to come; the last one. */
    GLuint timers[STEP_COUNT];
};

tw_renderer *tw_renderer_create(tw_error *error) {
    tw_renderer *renderer = tw_memory_allocate(1, sizeof *renderer);
    renderer->gpu = tw_gpu_create();
    renderer->scenery = tw_scenery_create();
    renderer->figures = tw_figures_create();
    renderer->mesh = tw_water_mesh_create();
    glGenQueries(STEP_COUNT, renderer->timers);
    tw_noise_map_bake(renderer->gpu);
    tw_water_maps_bake(renderer->gpu);
    if (tw_gpu_check(renderer->gpu, error))
        return renderer;
    tw_renderer_destroy(renderer);
    return NULL;
}

void tw_renderer_destroy(tw_renderer *renderer) {
    if (!renderer)
        return;
    glDeleteQueries(STEP_COUNT, renderer->timers);
    tw_water_mesh_destroy(renderer->mesh);
    tw_figures_destroy(renderer->figures);
    tw_scenery_destroy(renderer->scenery);
    tw_user_maps_release(&renderer->user_maps);
    tw_gpu_destroy(renderer->gpu);
    free(renderer);
}

static void run(tw_renderer *renderer, step which) {
    const tw_stage *stage = &renderer->stage;
    switch (which) {
    case SKY:
        tw_sky_update(&renderer->stage, &renderer->user_maps.sky);
        break;
    case WAVES:
        tw_waves_update(&renderer->waves, stage);
        break;
    case SHADOWS:
        tw_scenery_update(renderer->scenery, stage);
        tw_plates_review(&renderer->plates, stage);
        break;
    case FIGURES:
        tw_figures_place(renderer->figures, stage);
        tw_shore_update(&renderer->shore, &renderer->stage, renderer->scenery);
        tw_figures_float(renderer->figures, stage);
        break;
    case MIRRORS:
        tw_compose_mirrors(stage, renderer->scenery, &renderer->plates);
        break;
    case BED:
        tw_compose_bed(stage, renderer->scenery, &renderer->plates);
        break;
    case SCENE:
        tw_compose_scene(stage, renderer->scenery, &renderer->plates, renderer->mesh);
        break;
    case IMMERSION:
        renderer->radiance = tw_compose_immersion(stage);
        break;
    case TONE:
        tw_finish_tone(stage, renderer->radiance);
        tw_overlay_draw(&renderer->overlay, stage);
        break;
    default:
        tw_finish_output(stage);
    }
}

bool tw_renderer_draw(tw_renderer *renderer, const tw_frame *frame, tw_error *error) {
    renderer->frame = *frame;
    renderer->timed = renderer->timing;
    tw_programs_begin_frame(renderer->gpu->programs);
    tw_user_maps_update(&renderer->user_maps, renderer->gpu, &renderer->frame);
    tw_stage_init(&renderer->stage, renderer->gpu, renderer->figures, &renderer->frame);
    for (step which = 0; which < STEP_COUNT; which++) {
        if (renderer->timing)
            glBeginQuery(GL_TIME_ELAPSED, renderer->timers[which]);
        run(renderer, which);
        if (renderer->timing)
            glEndQuery(GL_TIME_ELAPSED);
    }
    tw_chart_draw(&renderer->chart, &renderer->stage);
    return tw_gpu_check(renderer->gpu, error);
}

void tw_renderer_present(const tw_renderer *renderer) {
    const tw_view *view = &renderer->frame.view;
    tw_pass_begin(renderer->gpu, &(tw_pass){.color = TW_TEXTURE_OUTPUT});
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, view->width, view->height, 0, 0, view->width, view->height, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
}

void tw_renderer_read_pixels(const tw_renderer *renderer, uint8_t *rgb) {
    tw_pass_begin(renderer->gpu, &(tw_pass){.color = TW_TEXTURE_OUTPUT});
    glReadPixels(0, 0, renderer->frame.view.width, renderer->frame.view.height, GL_RGB, GL_UNSIGNED_BYTE, rgb);
}

bool tw_renderer_read_radiance(tw_renderer *renderer, float *rgb, tw_error *error) {
    tw_finish_crop(&renderer->stage, renderer->radiance);
    glReadPixels(0, 0, renderer->frame.view.width, renderer->frame.view.height, GL_RGB, GL_FLOAT, rgb);
    return tw_gpu_check(renderer->gpu, error);
}

bool tw_renderer_has_programs_for(const tw_renderer *renderer, const tw_values *values) {
    return tw_programs_cover(renderer->gpu->programs, values);
}

void tw_renderer_set_timing(tw_renderer *renderer, bool on) {
    renderer->timing = on;
}

size_t tw_renderer_pass_times(const tw_renderer *renderer, tw_pass_time times[static TW_RENDERER_MAX_PASSES]) {
    static const char *const names[STEP_COUNT] = {"sky", "waves", "shadows",   "figures", "mirrors",
                                                  "bed", "scene", "immersion", "tone",    "output"};
    GLuint finished = false; /* Queries finish in order, so the last speaks for all. */
    if (renderer->timed)
        glGetQueryObjectuiv(renderer->timers[STEP_COUNT - 1], GL_QUERY_RESULT_AVAILABLE, &finished);
    if (!finished)
        return 0;
    for (step which = 0; which < STEP_COUNT; which++) {
        GLuint64 elapsed_ns = 0;
        glGetQueryObjectui64v(renderer->timers[which], GL_QUERY_RESULT, &elapsed_ns);
        times[which] = (tw_pass_time){names[which], (double)elapsed_ns * 1e-6};
    }
    return STEP_COUNT;
}
