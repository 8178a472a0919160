/* Preloaded into a program, it makes its clocks wrong (skew.mjs). SKEW_MONOTONIC and SKEW_REALTIME are each
 * "OFFSET DRIFT": that clock then reads OFFSET seconds ahead, plus DRIFT times the true monotonic time. */
#include <math.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static double skew_s(const char *setting) {
    struct timespec now;
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &now);
    char *rest;
    const double offset_s = strtod(setting, &rest);
    return offset_s + strtod(rest, NULL) * ((double)now.tv_sec + (double)now.tv_nsec * 1e-9);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved. */
int clock_gettime(clockid_t clock, struct timespec *time) {
    const char *setting = NULL;
    if (clock == CLOCK_MONOTONIC || clock == CLOCK_REALTIME)
        setting = getenv(clock == CLOCK_MONOTONIC ? "SKEW_MONOTONIC" : "SKEW_REALTIME");
    const double ahead_s = setting ? skew_s(setting) : 0;
    if (syscall(SYS_clock_gettime, clock, time) != 0)
        return -1;
    const double part_s = (double)time->tv_nsec * 1e-9 + ahead_s;
    time->tv_sec += (time_t)floor(part_s);
    time->tv_nsec = setting ? (long)((part_s - floor(part_s)) * 1e9) : time->tv_nsec;
    return 0;
}
