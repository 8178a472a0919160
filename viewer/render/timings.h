/* How long a frame and its passes took. */
#pragma once

#include <stddef.h>

enum { TW_RENDERER_MAX_PASSES = 16 };

typedef struct tw_pass_time {
    const char *name; /* Static. */
    double gpu_ms;
} tw_pass_time;

/* Zero-initialised, it has none. */
typedef struct tw_timings {
    size_t pass_count;
    tw_pass_time passes[TW_RENDERER_MAX_PASSES];
    double frame_ms; /* From its beginning until the GPU had finished. */
    double fps;
} tw_timings;
