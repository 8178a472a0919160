/* The conductor runs the cue list: at a caller's word, when one cue follows another, and by the schedule. It reads no
 * clock. `now_s` is show time, and `system_s` the date in seconds since 1970. */
#pragma once

#include "common/show/show.h"
#include "server/core/looks.h"
#include "server/cue/schedule.h"

/* The caller sets the first two fields and zeroes the rest. Read it freely; change it only through the functions. */
typedef struct tw_conductor {
    tw_show *show;
    const tw_looks *looks;

    tw_cues cues;
    size_t current;              /* The cue that fired last, or 0. */
    double fired_s, end_s;       /* When it took effect, and when its fade is over. */
    double late_s;               /* By how much it followed too late, which its own follow makes up for. */
    bool following;              /* Its follow is armed. */
    char timeline[TW_NAME_SIZE]; /* That it started, which the next cue stops. Empty for none. */
    double follow_at_s;          /* As last announced. */

    tw_schedule schedule;
    tw_appointment appointment; /* The next one. */
    double checked_s;           /* The date at which it last looked. */

    uint64_t cues_rev, schedule_rev; /* Count changes to each, or to its status. */
} tw_conductor;

void tw_conductor_clear(tw_conductor *conductor);

/* Refuses a list with a look or timeline that does not exist. */
bool tw_conductor_check_targets(const tw_conductor *conductor, const tw_cues *cues, tw_error *error);

/* Each reads a whole new one, and does not check its names. A refusal changes nothing. The current cue stays current
 * if the new list has its name or, for one without a name, its number. */
bool tw_conductor_set_cues(tw_conductor *conductor, const cJSON *json, tw_error *error);
bool tw_conductor_set_schedule(tw_conductor *conductor, const cJSON *json, double system_s, tw_error *error);

/* The cue that GO fires, and the one that back does. Each is 0 if there is none. */
size_t tw_conductor_next(const tw_conductor *conductor, tw_error *error);
size_t tw_conductor_previous(const tw_conductor *conductor, tw_error *error);

/* Fires cue `number`. A `fade_s` that is not NULL replaces its own. Without `follows`, its follow is passed over. */
bool tw_conductor_fire(tw_conductor *conductor, size_t number, const double *fade_s, bool follows, double now_s,
                       tw_error *error);

/* Calls off the follow, and stops the current cue's timeline. */
void tw_conductor_stop(tw_conductor *conductor, double now_s);

/* The same, and the next GO fires the first cue. */
void tw_conductor_rewind(tw_conductor *conductor, double now_s);

/* After a time in which nothing ran, since the date `stopped_s`: goes to the cue that should be running by now. That
 * fades in from the present values, with its timeline and its follow where they would have been. */
void tw_conductor_catch_up(tw_conductor *conductor, double now_s, double stopped_s, double system_s);

/* Fires what is due. Returns the seconds until it must next be called, or INFINITY, unless the show changes first. */
double tw_conductor_tick(tw_conductor *conductor, double now_s, double system_s);

/* Where the cue list stands. It reads back into a conductor that has the same list. */
cJSON *tw_conductor_cue_status_to_json(const tw_conductor *conductor);
bool tw_conductor_cue_status_from_json(tw_conductor *conductor, const cJSON *json, tw_error *error);

/* {"zone", "next", "warning"} */
cJSON *tw_conductor_schedule_status_to_json(const tw_conductor *conductor, double system_s);
