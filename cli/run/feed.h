/* `set -`: a change for each line of stdin, all over one connection. A wrong line is reported and the rest go on, as a
 * sensor's one bad reading should not end a show. */
#pragma once

#include "cli/run/job.h"

bool tw_feed_run(tw_job *job, tw_error *error);
