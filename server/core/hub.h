/* All that the server holds, and its clock. Nothing in core/ knows of sockets. Not thread-safe. */
#pragma once

#include "common/show/show.h"
#include "server/core/frames.h"
#include "server/core/history.h"
#include "server/core/looks.h"
#include "server/core/preview.h"
#include "server/core/texts.h"
#include "server/core/viewers.h"
#include "server/cue/conductor.h"

typedef struct tw_hub {
    tw_show *show;
    tw_looks looks;
    tw_texts timeline_texts;
    tw_conductor conductor;
    tw_history history;
    tw_preview preview;
    tw_viewers viewers;
    tw_frames frames;
    double started_s; /* The monotonic clock at show time 0. */

    struct tw_store *store; /* NULL for a hub that lives in memory alone, whose saves take effect at once. */
    tw_error trouble;       /* Why the store cannot write. The message is empty while it can. */
    uint64_t health_rev;    /* Counts its changes. */
} tw_hub;

/* What lies outside the show's revisions. Clients are told only that it has changed, and ask for the rest. */
typedef enum tw_topic {
    TW_TOPIC_VIEWERS,
    TW_TOPIC_LOOKS,
    TW_TOPIC_CUES,
    TW_TOPIC_SCHEDULE,
    TW_TOPIC_HEALTH,
    TW_TOPIC_COUNT
} tw_topic;

/* Counts of changes. */
typedef struct tw_revs {
    uint64_t show;
    uint64_t topics[TW_TOPIC_COUNT];
} tw_revs;

tw_hub *tw_hub_create(void);

/* Every peer must have been forgotten. */
void tw_hub_destroy(tw_hub *hub);

/* The show time. */
double tw_hub_now_s(const tw_hub *hub);

/* The params of `state`, and those of a `changed` for all that came after revision `since_rev`. */
cJSON *tw_hub_state_to_json(const tw_hub *hub);
cJSON *tw_hub_changes_to_json(const tw_hub *hub, uint64_t since_rev);

tw_revs tw_hub_revs(const tw_hub *hub);

/* Fires the cues that are due. Call it after every request, and when the seconds that it returns have passed. */
double tw_hub_tick(tw_hub *hub);

/* Ends all that `peer` had to do with the hub. Its transport calls this when it goes. */
void tw_hub_forget(tw_hub *hub, tw_peer *peer);
