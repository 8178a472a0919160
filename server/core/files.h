/* The bytes of assets and timelines, by name. The show lists them; this is the one place that knows where they are. */
#pragma once

#include "common/base/error.h"
#include "server/core/blob.h"

#include <sys/queue.h>

#define TW_FILES_MAX_SIZE ((size_t)2 << 30) /* Of all together. */

typedef enum tw_file_kind { TW_FILE_ASSET, TW_FILE_TIMELINE } tw_file_kind;

/* Zero-initialised, there are none. */
typedef struct tw_files {
    LIST_HEAD(, tw_stored_file) list;
    size_t size;
} tw_files;

void tw_files_clear(tw_files *files);

/* The caller releases the result. NULL if there is no such file. */
tw_blob *tw_files_get(const tw_files *files, tw_file_kind kind, const char *name, tw_error *error);

/* Whether `size` bytes would fit in place of any file of this name. */
bool tw_files_check_room(const tw_files *files, tw_file_kind kind, const char *name, size_t size, tw_error *error);

/* Holds `blob` in place of any file of this name. */
void tw_files_put(tw_files *files, tw_file_kind kind, const char *name, tw_blob *blob);

bool tw_files_delete(tw_files *files, tw_file_kind kind, const char *name, tw_error *error);
