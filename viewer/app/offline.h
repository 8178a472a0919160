/* The jobs that need no server: --render, --print-params and --bench. */
#pragma once

#include "viewer/app/options.h"

/* Results go to the output file or to stdout. */
bool tw_offline_run(const tw_options *options, tw_error *error);
