/* `watch`: the server's notifications as lines of JSON, until stdout has no reader. It outlasts a server's outage. */
#pragma once

#include "cli/run/job.h"

bool tw_watch_run(tw_job *job, tw_error *error);
