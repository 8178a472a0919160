#include "common/base/clock.h"

#include <time.h>

static double read_s(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double tw_clock_monotonic_s(void) {
    return read_s(CLOCK_MONOTONIC);
}

double tw_clock_system_s(void) {
    return read_s(CLOCK_REALTIME);
}
