/* Gathers frames' timings into means that change slowly enough to be read. It reads no clock itself. */
#pragma once

#include "viewer/render/timings.h"

/* Zero-initialised, it has nothing to show. */
typedef struct tw_stopwatch {
    tw_timings shown;

    tw_timings sum;
    int count;
    double next_s;
} tw_stopwatch;

/* Counts a frame that ended at the monotonic time `now_s`. One with no passes is left out. */
void tw_stopwatch_add(tw_stopwatch *stopwatch, const tw_timings *frame, double now_s);
