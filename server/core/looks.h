/* Looks by name: the built-in ones, which never change, and those that users have saved. */
#pragma once

#include "common/show/look.h"

#include <stdint.h>

enum { TW_LOOKS_MAX_SAVED = 1000 };

/* Zero-initialised, it holds only the built-in looks. */
typedef struct tw_looks {
    struct tw_saved_look *first; /* In order of name. */
    size_t count;
    uint64_t rev; /* Counts saves and deletions. */
} tw_looks;

/* Deletes every saved look. */
void tw_looks_clear(tw_looks *looks);

bool tw_looks_get(const tw_looks *looks, const char *name, tw_look *look, tw_error *error);

/* Replaces any saved look of that name. */
bool tw_looks_save(tw_looks *looks, const char *name, const tw_look *look, tw_error *error);

bool tw_looks_delete(tw_looks *looks, const char *name, tw_error *error);

/* [{"name", "builtin", "complete"}], the built-in ones first. */
cJSON *tw_looks_to_json(const tw_looks *looks);
