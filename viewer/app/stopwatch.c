#include "viewer/app/stopwatch.h"

static const double interval_s = 0.5;

void tw_stopwatch_add(tw_stopwatch *stopwatch, const tw_timings *frame, double now_s) {
    tw_timings *sum = &stopwatch->sum;
    if (frame->pass_count == 0)
        return;
    stopwatch->count++;
    sum->frame_ms += frame->frame_ms;
    for (size_t i = 0; i < frame->pass_count; i++)
        sum->passes[i].gpu_ms += frame->passes[i].gpu_ms;
    if (now_s < stopwatch->next_s)
        return;

    tw_timings mean = *frame;
    mean.frame_ms = sum->frame_ms / stopwatch->count;
    for (size_t i = 0; i < frame->pass_count; i++)
        mean.passes[i].gpu_ms = sum->passes[i].gpu_ms / stopwatch->count;
    *stopwatch = (tw_stopwatch){.shown = mean, .next_s = now_s + interval_s};
}
