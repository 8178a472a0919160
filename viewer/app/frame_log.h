/* --frame-log: one JSON line a frame, written at once. */
#pragma once

#include "common/base/error.h"

#include <stdint.h>

typedef struct tw_frame_log tw_frame_log;

/* Empties the file. `path` must outlive the log. */
tw_frame_log *tw_frame_log_create(const char *path, tw_error *error);
void tw_frame_log_destroy(tw_frame_log *log);

/* It fails rather than wait for a pipe that nobody empties. */
bool tw_frame_log_write(tw_frame_log *log, double monotonic_s, double show_time_s, uint64_t rev, tw_error *error);
