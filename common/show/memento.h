/* What some parameters were doing, so that they can be put back: a constant, a fade, an oscillator or a timeline. */
#pragma once

#include "common/show/show.h"

typedef struct tw_memento_entry {
    tw_param_id id;
    tw_segment segment;
} tw_memento_entry;

/* Zero-initialised, it is empty. */
typedef struct tw_memento {
    char viewer[TW_NAME_SIZE]; /* Whose overrides these are. Empty for the shared values. */
    size_t count;
    tw_memento_entry *of;
} tw_memento;

/* Notes the parameters that `keys` marks. `viewer` is NULL for the shared values. The caller clears the result. */
tw_memento tw_memento_take(const tw_show *show, const char *viewer, const bool keys[static TW_PARAM_COUNT],
                           double now_s);
void tw_memento_clear(tw_memento *memento);

/* NULL if it does not hold that parameter. */
tw_memento_entry *tw_memento_find(const tw_memento *memento, tw_param_id id);

/* Adds the entries of `later` whose parameters it lacks. */
void tw_memento_extend(tw_memento *memento, const tw_memento *later);

/* Drops the entries that would change nothing if they were put back. */
void tw_memento_drop_unchanged(tw_memento *memento, const tw_show *show);

/* The tracks that it is about, or NULL if its viewer has no overrides. */
const tw_track *tw_memento_tracks(const tw_memento *memento, const tw_show *show);

/* Makes one revision, from which each parameter does what it would be doing had it been left alone. One whose timeline
 * has stopped since gets the value that it had. A refusal changes nothing. */
bool tw_memento_restore(const tw_memento *memento, tw_show *show, double now_s, tw_error *error);
