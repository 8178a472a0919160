/* The full form of each timeline, as it is served. */
#pragma once

#include "common/base/error.h"
#include "server/core/blob.h"

#include <sys/queue.h>

/* Zero-initialised, there are none. */
typedef LIST_HEAD(tw_texts, tw_named_text) tw_texts;

void tw_texts_clear(tw_texts *texts);

/* The caller holds the result if it keeps it. NULL if there is no such timeline. */
tw_blob *tw_texts_find(const tw_texts *texts, const char *name, tw_error *error);

/* Holds `blob` in place of any text of this name. NULL deletes that. */
void tw_texts_set(tw_texts *texts, const char *name, tw_blob *blob);
