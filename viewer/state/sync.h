/* Estimates the server's clock from round trips. It reads no clock itself: "local" times are the caller's monotonic
 * ones.
 *
 * The server read its clock after a ping left and before the answer came, so each round trip bounds the offset between
 * the clocks from both sides. The estimate is the line that keeps farthest from all recent bounds. Only the fastest
 * trip out and the fastest trip back touch it, even if they belong to different pings, and its slope is the drift. */
#pragma once

#include <stddef.h>

enum { TW_SYNC_CAPACITY = 512 };

/* Show time as a function of local time. Zero-initialised, the two are equal. */
typedef struct tw_timebase {
    double origin_s; /* The local time at which the next two hold. */
    double offset_s; /* Show time less local time, at best guess. */
    double lag_s;    /* How far the timebase still is behind that guess. It makes this up smoothly. */
    double drift;    /* Seconds of offset gained each second. */
} tw_timebase;

typedef struct tw_round_trip {
    double sent_s, received_s; /* Local. */
    double server_s;
} tw_round_trip;

/* Zero-initialised, it knows nothing. */
typedef struct tw_sync {
    tw_timebase timebase;
    double error_s; /* The most that the timebase can be wrong by, were all the delay in one direction. */
    size_t count;
    tw_round_trip trips[TW_SYNC_CAPACITY]; /* Oldest first. */
} tw_sync;

/* Rises steadily with `local_s`, within a tenth of its pace. */
double tw_timebase_show_time(const tw_timebase *timebase, double local_s);

/* Updates the timebase without moving it at `trip.received_s`. It steps only for the first trip, and when it is proved
 * grossly wrong, as by a server whose clock has started again. */
void tw_sync_add(tw_sync *sync, tw_round_trip trip);

/* The wait before the next ping on a connection that is `age_s` old: a burst that thins out to a trickle. */
double tw_sync_ping_interval_s(double age_s);
