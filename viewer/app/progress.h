/* A progress bar on stderr, if that is a terminal. */
#pragma once

#include <stdbool.h>

typedef struct tw_progress {
    bool visible;
    int total;
    double began_s, drawn_s;
} tw_progress;

tw_progress tw_progress_begin(int total_frames);
void tw_progress_update(tw_progress *progress, int done);

/* Ends the bar's line, however far it has come. */
void tw_progress_end(const tw_progress *progress);
