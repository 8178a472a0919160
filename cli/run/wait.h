/* --wait. All is timed by the server's clock, so a wall's lead is included. */
#pragma once

#include "cli/run/job.h"

/* Blocks until `fade_s` after the newest change has taken effect. */
bool tw_wait_after_change(const tw_job *job, double fade_s, tw_error *error);

/* Blocks until the fade that the job's answer belongs to is over. */
bool tw_wait_for_fade(tw_job *job, tw_error *error);

/* With --wait, blocks until the timeline has ended, or has been stopped or deleted. */
bool tw_wait_play_timeline(tw_job *job, tw_error *error);
