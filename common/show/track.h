/* A track gives one parameter's value at any show time. It is a short list of segments in order of start time. Each
 * rules until the next one starts, and the first also rules all earlier times. */
#pragma once

#include "common/show/param.h"

#include <cjson/cJSON.h>
#include <stdint.h>

typedef enum tw_ease { TW_EASE_LINEAR, TW_EASE_SMOOTH, TW_EASE_IN, TW_EASE_OUT, TW_EASE_STEP } tw_ease;

/* By tw_ease, and NULL-terminated. */
extern const char *const tw_ease_names[];

/* Reads an ease's name. */
bool tw_ease_from_json(const cJSON *json, tw_ease *ease, tw_error *error);

/* A fade, after which `to` holds. With no duration it is a constant. */
typedef struct tw_segment {
    double start_s;
    double duration_s;
    tw_value from, to;
    double anchor; /* The track's integral at `start_s`. Only a rate's is used. */
    tw_ease ease;
    bool released; /* The track gives no value here: an override that has not begun, or has been cleared. */
} tw_segment;

enum { TW_TRACK_CAPACITY = 24 };

/* Zero-initialised, it is released at all times. */
typedef struct tw_track {
    uint64_t rev; /* The show's revision that last changed it. */
    int count;
    tw_segment segments[TW_TRACK_CAPACITY];
} tw_track;

/* Appends `segment` with its anchor worked out, in place of any that start at or after it. On a full track it takes
 * the place of the last. */
void tw_track_add(tw_track *track, tw_segment segment);

/* Drops the segments that are over at `time_s`. */
void tw_track_prune(tw_track *track, double time_s);

/* Pure: every viewer gets the same answer for the same time. Where the track is released, it returns false and leaves
 * `value` alone. */
bool tw_track_evaluate(const tw_track *track, double time_s, tw_value *value);

/* The integral of a number's track from show time 0, in closed form. It has no jumps, whatever is added. */
double tw_track_integrate(const tw_track *track, double time_s);
