/* One moment by the show's clock and the machine's, from which a later start works out the show time. */
#pragma once

#include "common/base/error.h"

#include <cjson/cJSON.h>

enum { TW_MOMENT_INTERVAL_S = 60 }; /* One is stored at least this often. */

typedef struct tw_boot_id {
    char text[40]; /* Empty if unknown. */
} tw_boot_id;

typedef struct tw_moment {
    double show_s;
    double system_s;
    double monotonic_s; /* Since the machine booted. */
    tw_boot_id boot;
} tw_moment;

tw_boot_id tw_moment_read_boot_id(void);

/* The show time at `now`, whose own is ignored: that of `then`, plus the time between them. */
double tw_moment_resume_s(const tw_moment *then, const tw_moment *now);

cJSON *tw_moment_to_json(const tw_moment *moment);
bool tw_moment_from_json(const cJSON *json, tw_moment *moment, tw_error *error);
