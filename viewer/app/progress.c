#include "viewer/app/progress.h"

#include "common/base/clock.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

static const double redraw_s = 0.1;

static void draw(const tw_progress *progress, int done) {
    static const char full[] = "##############################";
    const int width = (int)sizeof full - 1;
    fprintf(stderr, "\r[%-*.*s] %d of %d frames", width, (int)((int64_t)done * width / progress->total), full, done,
            progress->total);
    if (done > 0 && done < progress->total) {
        const long left_s = lround((progress->drawn_s - progress->began_s) / done * (progress->total - done));
        fprintf(stderr, ", %ld:%02ld left", left_s / 60, left_s % 60);
    }
    fputs("\x1b[K", stderr); /* Erases the rest of the line. */
}

tw_progress tw_progress_begin(int total_frames) {
    const tw_progress progress = {
        .visible = isatty(STDERR_FILENO), .total = total_frames, .began_s = tw_clock_monotonic_s()};
    if (progress.visible)
        draw(&progress, 0);
    return progress;
}

void tw_progress_update(tw_progress *progress, int done) {
    const double now_s = tw_clock_monotonic_s();
    if (!progress->visible || (done < progress->total && now_s < progress->drawn_s + redraw_s))
        return;
    progress->drawn_s = now_s;
    draw(progress, done);
}

void tw_progress_end(const tw_progress *progress) {
    if (progress->visible)
        fputc('\n', stderr);
}
