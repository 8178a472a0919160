#include "viewer/app/canvas.h"

#include <string.h>

/* Settling can take several frames' time, so it waits out the pauses of a hand on a slider. */
static const double still_after_s = 0.5;

static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

/* Comparing bytes can only err towards drawing again. */
static bool look_alike(const tw_frame *a, const tw_frame *b) {
    const char *pattern = tw_params[TW_PARAM_VIEW_PATTERN].options[tw_values_choice(&a->values, TW_PARAM_VIEW_PATTERN)];
    return a->scene_time_s == b->scene_time_s && strcmp(pattern, "sync") != 0 &&
           same_bytes(&a->values, &b->values, sizeof a->values) && same_bytes(&a->view, &b->view, sizeof a->view);
}

bool tw_canvas_update(tw_canvas *canvas, const tw_frame *frame, double now_s) {
    if (!look_alike(frame, &canvas->shown))
        canvas->since_s = now_s;
    else if (canvas->ready && canvas->shown.settle)
        return false;
    memcpy(&canvas->shown, frame, sizeof *frame);
    canvas->shown.settle |= now_s >= canvas->since_s + still_after_s;
    canvas->ready = tw_renderer_draw(canvas->renderer, &canvas->shown, &canvas->error);
    return canvas->ready;
}
