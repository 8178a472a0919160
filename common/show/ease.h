/* Eases: the curves by which one value becomes another. */
#pragma once

#include "common/base/error.h"

#include <cjson/cJSON.h>

typedef enum tw_ease { TW_EASE_LINEAR, TW_EASE_SMOOTH, TW_EASE_IN, TW_EASE_OUT, TW_EASE_STEP } tw_ease;

/* By tw_ease, and NULL-terminated. */
extern const char *const tw_ease_names[];

/* How a change arrives. Whatever cannot fade flips halfway through, or at the end of a `step`. */
typedef struct tw_fade {
    double duration_s;
    tw_ease ease;
} tw_fade;

enum { TW_FADE_MAX_S = 30 * 24 * 3600 };

/* Reads an ease's name. If `json` is NULL, `ease` keeps its value. */
bool tw_ease_from_json(const cJSON *json, tw_ease *ease, tw_error *error);

/* Reads the "fade" and "ease" of an object. Left out, they make a cut, and `smooth`. */
bool tw_fade_from_json(const cJSON *object, tw_fade *fade, tw_error *error);

/* The share of the way that is done at `x` in [0, 1), and its integral from 0. */
double tw_ease_at(tw_ease ease, double x);
double tw_ease_area(tw_ease ease, double x);

/* That share of the way between two numbers. Rounding never carries it past `to`, which may be the end of a range. */
double tw_ease_mix(double from, double to, double share);
