/* Saving an asset or a timeline, in two steps, so that the slow one can run off the loop. */
#pragma once

#include "common/timeline/timeline_file.h"
#include "server/core/hub.h"

typedef struct tw_upload {
    tw_file_kind kind;
    char name[TW_NAME_SIZE];
    tw_buffer body;
    tw_timeline_format format;
    bool sets_loop, loop; /* In place of what a timeline says, as CSV cannot say it. */

    tw_timeline *timeline; /* A caller that has read the timeline itself sets this, and no body. */
    tw_blob *blob;         /* NULL after a refusal. */
    char sha256[TW_SHA256_TEXT_SIZE];
    tw_error error;
} tw_upload;

/* Reads "name" and "loop". The caller then fills in the body, and in the end calls `tw_upload_clear`. */
bool tw_upload_init(tw_upload *upload, tw_file_kind kind, const cJSON *params, tw_error *error);
void tw_upload_clear(tw_upload *upload);

/* Hashes or parses the body. It touches nothing but `upload`, so any thread may call it. */
void tw_upload_prepare(tw_upload *upload);

/* Makes it part of the show. Returns its entry in the list, or NULL for a refusal by either step. */
cJSON *tw_upload_commit(tw_upload *upload, tw_hub *hub, tw_error *error);
