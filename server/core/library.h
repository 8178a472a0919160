/* What users save: assets, looks, timelines, the cue list, the schedule and the wall. */
#pragma once

#include "server/core/hub.h"
#include "server/core/record.h"

/* Makes a record of one of those, or a restored setup, part of the show. It passes over all others. Only a record that
 * no method has checked can be refused. */
bool tw_library_apply(tw_hub *hub, tw_record *record, double now_s, tw_error *error);

/* The same for a whole save, whose records have been checked. */
void tw_library_apply_all(tw_hub *hub, tw_records *records);
