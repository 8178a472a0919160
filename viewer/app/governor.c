#include "viewer/app/governor.h"

#include "common/show/param.h"

#include <math.h>
#include <stdlib.h>

/* The renderer makes new targets for each step of the scale, so frames are judged a spell at a time. */
static const double step = 0.05;
static const double spell_s = 1;
enum { MIN_SPELL_FRAMES = 5, SPELLS_BEFORE_RISING = 3, MAX_SETBACKS = 6 };

/* Shares of the budget. The gap between them keeps a steady load at a steady scale. */
static const double too_slow = 0.95;
static const double aim = 0.85;

static int most_steps(double full_scale) {
    return (int)floor((full_scale - fmax(full_scale / 2, tw_params[TW_PARAM_QUALITY_SCALE].min)) / step + 1e-6);
}

static int within_range(int steps, double full_scale) {
    return (int)fmin(fmax(steps, 0), most_steps(full_scale));
}

double tw_governor_scale(const tw_governor *governor, double full_scale) {
    return full_scale - step * within_range(governor->steps_down, full_scale);
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Gives the spell's median, which the odd slow frame does not move. */
static double end_spell(tw_governor *governor) {
    const int count = governor->count < TW_GOVERNOR_SAMPLES ? governor->count : TW_GOVERNOR_SAMPLES;
    qsort(governor->took_s, (size_t)count, sizeof *governor->took_s, compare_times);
    governor->count = 0;
    return governor->took_s[count / 2];
}

/* Time is taken to follow the pixels. Some of it does not, so this never goes too far, up or down. */
static int steps_that_fit(const tw_governor *governor, double full_scale, double took_s) {
    const double scale = tw_governor_scale(governor, full_scale) * sqrt(aim * governor->budget_s / fmax(took_s, 1e-6));
    return within_range((int)ceil((full_scale - scale) / step), full_scale);
}

/* A load that comes and goes doubles the wait with each setback, so the scale comes to rest at what the worst needs. */
static bool has_waited_to_rise(tw_governor *governor) {
    return ++governor->roomy_spells >= SPELLS_BEFORE_RISING << governor->setbacks;
}

bool tw_governor_note(tw_governor *governor, double full_scale, double took_s, double now_s) {
    if (governor->count == 0)
        governor->spell_began_s = now_s;
    governor->took_s[governor->count++ % TW_GOVERNOR_SAMPLES] = took_s;
    if (governor->count < MIN_SPELL_FRAMES || now_s < governor->spell_began_s + spell_s)
        return false;

    const double median_s = end_spell(governor);
    const int present = within_range(governor->steps_down, full_scale);
    const int fitting = steps_that_fit(governor, full_scale, median_s);
    const bool rising = fitting < present;
    const bool falling = fitting > present && median_s > too_slow * governor->budget_s;
    if (rising && !has_waited_to_rise(governor))
        return false;
    governor->roomy_spells = 0;
    if (!rising && !falling)
        return false;
    if (falling && governor->rose_last && governor->setbacks < MAX_SETBACKS)
        governor->setbacks++;
    governor->rose_last = rising;
    governor->steps_down = fitting;
    return true;
}
