#include "viewer/render/loop.h"

#include <math.h>

double tw_loop_rate(const tw_values *values, double turns_per_s) {
    const double loop_s = tw_values_number(values, TW_PARAM_TIME_LOOP);
    return loop_s > 0 ? round(turns_per_s * loop_s) / loop_s : turns_per_s;
}

double tw_loop_turns(const tw_values *values, double turns_per_s, double scene_time_s) {
    return remainder(tw_loop_rate(values, turns_per_s) * scene_time_s, 1);
}
