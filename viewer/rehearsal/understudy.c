#include "viewer/rehearsal/understudy.h"

#include "common/base/memory.h"

#include <glad/gl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct tw_understudy {
    tw_spare_context context;
    tw_frame stood, frame;
    pthread_t thread;
    atomic_bool done;
};

/* Drivers compile a program again for each kind of texture and target that it meets, and Mesa files the result under
 * what the program has met before. So this goes the viewer's own way, at its true size: the frame that stood, then the
 * new one with large assets half uploaded, then whole. */
static void draw_unseen(tw_frame *stood, tw_frame *frame) {
    tw_frame *const rounds[] = {stood, frame, frame};
    tw_error ignored;
    tw_renderer *renderer = tw_renderer_create(&ignored);
    for (size_t i = 0; renderer && i < TW_COUNT(rounds); i++) {
        rounds[i]->settle = i != 1;
        tw_renderer_draw(renderer, rounds[i], &ignored);
    }
    tw_renderer_destroy(renderer);
}

static void *run(void *argument) {
    tw_understudy *understudy = argument;
    const tw_spare_context *context = &understudy->context;
    if (context->hold(context->handle, true)) {
        glEnable(GL_RASTERIZER_DISCARD); /* Nobody sees the pixels, so they need cost nothing. */
        /* The second time its programs come from the cache, as the viewer's will. Mesa files those apart. */
        for (int take = 0; take < 2; take++)
            draw_unseen(&understudy->stood, &understudy->frame);
        glFinish();
        context->hold(context->handle, false);
    }
    understudy->done = true;
    return NULL;
}

tw_understudy *tw_understudy_create(tw_spare_context context, const tw_frame *stood, const tw_frame *frame) {
    tw_understudy *understudy = tw_memory_allocate(1, sizeof *understudy);
    understudy->context = context;
    understudy->stood = *stood;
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
