#include "common/show/ease.h"

#include "common/base/json.h"

#include <math.h>

const char *const tw_ease_names[] = {"linear", "smooth", "in", "out", "step", NULL};

/* Each ease is the cubic a x + b x² + c x³. */
static const struct {
    double a, b, c;
} cubics[] = {
    [TW_EASE_LINEAR] = {1, 0, 0}, [TW_EASE_SMOOTH] = {0, 3, -2}, [TW_EASE_IN] = {0, 1, 0},
    [TW_EASE_OUT] = {2, -1, 0},   [TW_EASE_STEP] = {0, 0, 0},
};

bool tw_ease_from_json(const cJSON *json, tw_ease *ease, tw_error *error) {
    int index = (int)*ease;
    const bool ok = tw_json_read_word(json, "ease", tw_ease_names, &index, error);
    *ease = (tw_ease)index;
    return ok;
}

bool tw_fade_from_json(const cJSON *object, tw_fade *fade, tw_error *error) {
    *fade = (tw_fade){.ease = TW_EASE_SMOOTH};
    return tw_json_read_field(object, "fade", 0, TW_FADE_MAX_S, &fade->duration_s, error) &&
           tw_ease_from_json(tw_json_member(object, "ease"), &fade->ease, error);
}

double tw_ease_at(tw_ease ease, double x) {
    return x * (cubics[ease].a + x * (cubics[ease].b + x * cubics[ease].c));
}

double tw_ease_area(tw_ease ease, double x) {
    return x * x * (cubics[ease].a / 2 + x * (cubics[ease].b / 3 + x * cubics[ease].c / 4));
}

double tw_ease_mix(double from, double to, double share) {
    const double mixed = from + (to - from) * share;
    return from < to ? fmin(mixed, to) : fmax(mixed, to);
}
