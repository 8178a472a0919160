#include "viewer/rehearsal/understudy.h"

#include "common/base/memory.h"

#include <glad/gl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct tw_understudy {
    tw_spare_context context;
    tw_frame frame;
    pthread_t thread;
    atomic_bool done;
};

/* Drivers compile a program again for each kind of texture and target that it meets, so the frame keeps its true size,
 * and saves its pixels' cost by discarding them. It is drawn with large assets half uploaded, and then whole. */
static void draw_unseen(tw_frame *frame) {
    tw_error ignored;
    glEnable(GL_RASTERIZER_DISCARD);
    tw_renderer *renderer = tw_renderer_create(&ignored);
    for (int round = 0; renderer && round < 2; round++) {
        frame->settle = round > 0;
        tw_renderer_draw(renderer, frame, &ignored);
    }
    glFinish();
    tw_renderer_destroy(renderer);
}

static void *run(void *argument) {
    tw_understudy *understudy = argument;
    const tw_spare_context *context = &understudy->context;
    if (context->hold(context->handle, true)) {
        draw_unseen(&understudy->frame);
        context->hold(context->handle, false);
    }
    understudy->done = true;
    return NULL;
}

tw_understudy *tw_understudy_create(tw_spare_context context, const tw_frame *frame) {
    tw_understudy *understudy = tw_memory_allocate(1, sizeof *understudy);
    understudy->context = context;
    understudy->frame = *frame;
    if (pthread_create(&understudy->thread, NULL, run, understudy) == 0)
        return understudy;
    free(understudy);
    return NULL;
}

void tw_understudy_destroy(tw_understudy *understudy) {
    if (!understudy)
        return;
    pthread_join(understudy->thread, NULL);
    free(understudy);
}

bool tw_understudy_is_done(const tw_understudy *understudy) {
    return understudy->done;
}
