/* The live state as records: the clock, every track, and where the timelines and the cue list stand. */
#pragma once

#include "server/core/hub.h"
#include "server/core/record.h"
#include "server/store/moment.h"

/* Adds the records of what has changed after revision `since_rev`. With 0, they replace all tracks that are stored. */
void tw_live_capture(const tw_hub *hub, uint64_t since_rev, const tw_boot_id *boot, tw_records *records);

/* Makes a new hub carry on from all the stored records, those of the library too. */
bool tw_live_resume(tw_hub *hub, tw_records *records, const tw_boot_id *boot, tw_error *error);
