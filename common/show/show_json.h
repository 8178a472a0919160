/* The show on the wire: the params of the `state` and `changed` notifications (docs/api.md). Both carry whole tracks,
 * never edits, so one message brings a client up to date however far behind it is. */
#pragma once

#include "common/show/show.h"

enum { TW_PROTOCOL_VERSION = 1 };

cJSON *tw_show_state_to_json(const tw_show *show, double now_s);

/* All that has changed after revision `since_rev`. */
cJSON *tw_show_changes_to_json(const tw_show *show, uint64_t since_rev);

/* A new show from a `state`, or NULL. Parameters that only a newer server knows are passed over. */
tw_show *tw_show_from_state_json(const cJSON *json, tw_error *error);

/* Brings a copy up to date from a `changed`. After a refusal the copy is still valid, but may be behind. */
bool tw_show_merge_json(tw_show *show, const cJSON *json, tw_error *error);

/* The same for its list "ripples" alone. */
bool tw_show_merge_ripples(tw_show *show, const cJSON *list, tw_error *error);
