#include "viewer/app/frame_log.h"

#include "common/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct tw_frame_log {
    const char *path;
    int file;
};

static bool fail(const char *path, int cause, tw_error *error) {
    return tw_error_set(error, TW_ERROR_SYSTEM, "cannot write the frame log %s: %s", path, strerror(cause));
}

tw_frame_log *tw_frame_log_create(const char *path, tw_error *error) {
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_NONBLOCK | O_CLOEXEC, 0666);
    if (file < 0) {
        fail(path, errno, error);
        return NULL;
    }
    tw_frame_log *log = tw_memory_allocate(1, sizeof *log);
    *log = (tw_frame_log){.path = path, .file = file};
    return log;
}

void tw_frame_log_destroy(tw_frame_log *log) {
    if (!log)
        return;
    close(log->file);
    free(log);
}

bool tw_frame_log_write(tw_frame_log *log, double monotonic_s, double show_time_s, uint64_t rev, tw_error *error) {
    char line[128];
    snprintf(line, sizeof line, "{\"monotonic\": %.6f, \"show_time\": %.6f, \"rev\": %" PRIu64 "}\n", monotonic_s,
             show_time_s, rev);
    const ssize_t written = write(log->file, line, strlen(line));
    return written == (ssize_t)strlen(line) || fail(log->path, written < 0 ? errno : ENOSPC, error);
}
