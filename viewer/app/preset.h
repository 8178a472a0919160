/* The show that the command line describes with --look, --set, --timeline, --asset and --wall. */
#pragma once

#include "common/show/show.h"
#include "viewer/app/options.h"
#include "viewer/asset/shelf.h"

/* A new show whose values all hold from show time 0, or NULL. The error names the flag. */
tw_show *tw_preset_load(const tw_options *options, tw_error *error);

/* A new shelf that is stocked with the files of --asset, or NULL. */
tw_shelf *tw_preset_open_shelf(const tw_options *options, tw_error *error);
