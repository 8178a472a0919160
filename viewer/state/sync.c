#include "viewer/state/sync.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static const double max_drift = 1e-3;       /* Two machines that NTP steers in opposite ways at its limit. */
static const double usual_drift = 1e-4;     /* What a cheap crystal is sold to keep within. */
static const double max_age_s = 600;        /* Drift wanders with temperature, so older trips mislead. */
static const double reading_slack_s = 5e-5; /* Bounds may cross by this much without a clock having changed. */
static const double max_slew = 0.1;         /* Water that runs a tenth fast or slow looks the same. */
static const double min_slew_s = 0.3;       /* Spreads even the smallest correction over many frames. */
static const double gross_error_s = 0.15;   /* More could not be slewed away within two seconds. */

/* The room that the trips leave for lines of one slope, as offsets at the time of the newest trip. */
typedef struct corridor {
    double drift;
    double low_s, high_s;
    double low_at_s, high_at_s; /* The local times of the two bounds that it touches. */
} corridor;

static corridor corridor_along(const tw_sync *sync, double drift) {
    const double now_s = sync->trips[sync->count - 1].received_s;
    corridor room = {.drift = drift, .low_s = -INFINITY, .high_s = INFINITY};
    for (const tw_round_trip *trip = sync->trips; trip < sync->trips + sync->count; trip++) {
        const double low_s = trip->server_s - trip->received_s + drift * (now_s - trip->received_s);
        const double high_s = trip->server_s - trip->sent_s + drift * (now_s - trip->sent_s);
        if (low_s > room.low_s) {
            room.low_s = low_s;
            room.low_at_s = trip->received_s;
        }
        if (high_s < room.high_s) {
            room.high_s = high_s;
            room.high_at_s = trip->sent_s;
        }
    }
    return room;
}

/* 1 if a greater drift would fit better, else -1. The corridor's width is concave in the drift, with the derivative
 * `low_at_s - high_at_s`. Against that stands a Gaussian prior, which rules while the trips are few and slow. */
static double lean(const tw_sync *sync, corridor room) {
    const double noise_s = fmax(room.high_s - room.low_s, 0) / (double)sync->count;
    return copysign(1, room.low_at_s - room.high_at_s - noise_s * room.drift / (usual_drift * usual_drift));
}

static corridor best_corridor(const tw_sync *sync) {
    enum { BISECTIONS = 16 }; /* To 0.015 ppm. */
    corridor room = corridor_along(sync, sync->timebase.drift);
    const double nudge = lean(sync, room) * ldexp(max_drift, -BISECTIONS);
    if (lean(sync, corridor_along(sync, room.drift + nudge)) != lean(sync, room))
        return room; /* Most trips are too slow to change anything. */
    room = corridor_along(sync, 0);
    for (int i = 1; i <= BISECTIONS; i++)
        room = corridor_along(sync, room.drift + lean(sync, room) * ldexp(max_drift, -i));
    return room;
}

static void forget_oldest(tw_sync *sync, size_t count) {
    sync->count -= count;
    memmove(sync->trips, sync->trips + count, sync->count * sizeof *sync->trips);
}

/* If no line passes between the bounds, a clock has jumped or changed its pace, and only the newer trips are true. */
static corridor fit(tw_sync *sync) {
    corridor room = best_corridor(sync);
    while (sync->count > 1 && room.low_s > room.high_s + reading_slack_s) {
        forget_oldest(sync, sync->count / 2);
        room = best_corridor(sync);
    }
    return room;
}

double tw_timebase_show_time(const tw_timebase *timebase, double local_s) {
    const double elapsed_s = local_s - timebase->origin_s;
    const double slew_s = fmax(fabs(timebase->lag_s) / max_slew, min_slew_s);
    const double lag_s = timebase->lag_s * fmax(1 - elapsed_s / slew_s, 0);
    return local_s + timebase->offset_s + timebase->drift * elapsed_s - lag_s;
}

void tw_sync_add(tw_sync *sync, tw_round_trip trip) {
    const double now_s = trip.received_s;
    const bool is_first = sync->count == 0;
    while (sync->count == TW_SYNC_CAPACITY || (sync->count > 0 && sync->trips[0].received_s < now_s - max_age_s))
        forget_oldest(sync, 1);
    sync->trips[sync->count++] = trip;

    const corridor room = fit(sync);
    const double offset_s = (room.low_s + room.high_s) / 2;
    const double margin_s = fabs(room.high_s - room.low_s) / 2;
    const double lag_s = now_s + offset_s - tw_timebase_show_time(&sync->timebase, now_s);
    sync->timebase = (tw_timebase){
        .origin_s = now_s,
        .offset_s = offset_s,
        .lag_s = is_first || fabs(lag_s) > margin_s + gross_error_s ? 0 : lag_s,
        .drift = room.drift,
    };
    sync->error_s = margin_s + fabs(sync->timebase.lag_s);
}

double tw_sync_ping_interval_s(double age_s) {
    return fmin(fmax(age_s / 100, 0.02), 0.5);
}
