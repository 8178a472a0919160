#include "common/show/track.h"

#include "common/base/json.h"
#include "common/base/text.h"

#include <math.h>
#include <string.h>

const char *const tw_ease_names[] = {"linear", "smooth", "in", "out", "step", NULL};

bool tw_ease_from_json(const cJSON *json, tw_ease *ease, tw_error *error) {
    const int index = cJSON_IsString(json) ? tw_text_index(tw_ease_names, json->valuestring) : -1;
    char list[64];
    if (index < 0)
        return tw_error_set(error, TW_ERROR_INVALID, "ease must be %s, but got %s",
                            tw_text_list(tw_ease_names, list, sizeof list), tw_json_quote(json).text);
    *ease = (tw_ease)index;
    return true;
}

/* Each ease is the cubic a x + b x² + c x³ on [0, 1), which gives its integral too. */
static const struct {
    double a, b, c;
} cubics[] = {
    [TW_EASE_LINEAR] = {1, 0, 0}, [TW_EASE_SMOOTH] = {0, 3, -2}, [TW_EASE_IN] = {0, 1, 0},
    [TW_EASE_OUT] = {2, -1, 0},   [TW_EASE_STEP] = {0, 0, 0},
};

static double ease_at(tw_ease ease, double x) {
    return x * (cubics[ease].a + x * (cubics[ease].b + x * cubics[ease].c));
}

static double ease_area(tw_ease ease, double x) {
    return x * x * (cubics[ease].a / 2 + x * (cubics[ease].b / 3 + x * cubics[ease].c / 4));
}

/* Rounding must not carry it past `to`, which may be the end of the parameter's range. */
static double mix(double from, double to, double share) {
    const double mixed = from + (to - from) * share;
    return from < to ? fmin(mixed, to) : fmax(mixed, to);
}

static int ruling_index(const tw_track *track, double time_s) {
    int index = track->count - 1;
    while (index > 0 && track->segments[index].start_s > time_s)
        index--;
    return index;
}

void tw_track_add(tw_track *track, tw_segment segment) {
    if (track->count == 0)
        track->segments[track->count++] = (tw_segment){.released = true};
    while (track->count > 1 && track->segments[track->count - 1].start_s >= segment.start_s)
        track->count--;
    if (track->count == TW_TRACK_CAPACITY)
        track->count--;
    segment.anchor = tw_track_integrate(track, segment.start_s);
    if (track->segments[track->count - 1].start_s >= segment.start_s)
        track->count--;
    track->segments[track->count++] = segment;
}

void tw_track_prune(tw_track *track, double time_s) {
    const int over = ruling_index(track, time_s);
    if (over <= 0)
        return;
    track->count -= over;
    memmove(track->segments, track->segments + over, (size_t)track->count * sizeof *track->segments);
}

bool tw_track_evaluate(const tw_track *track, double time_s, tw_value *value) {
    if (track->count == 0)
        return false;
    const tw_segment *segment = &track->segments[ruling_index(track, time_s)];
    if (segment->released)
        return false;
    const double elapsed_s = fmax(time_s - segment->start_s, 0);
    *value = elapsed_s < segment->duration_s ? segment->from : segment->to;
    if (elapsed_s < segment->duration_s && segment->ease != TW_EASE_STEP) {
        const double share = ease_at(segment->ease, elapsed_s / segment->duration_s);
        for (int i = 0; i < 3; i++)
            value->n[i] = mix(segment->from.n[i], segment->to.n[i], share);
    }
    return true;
}

double tw_track_integrate(const tw_track *track, double time_s) {
    const tw_segment *segment = &track->segments[ruling_index(track, time_s)];
    const double elapsed_s = time_s - segment->start_s;
    const double from = segment->from.n[0];
    const double to = segment->to.n[0];
    if (segment->duration_s == 0)
        return segment->anchor + to * elapsed_s;
    const double fading_s = fmin(elapsed_s, segment->duration_s);
    const double eased_s = segment->duration_s * ease_area(segment->ease, fmax(fading_s, 0) / segment->duration_s);
    return segment->anchor + from * fading_s + (to - from) * eased_s + to * (elapsed_s - fading_s);
}
