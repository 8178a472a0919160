/* A look: a set of values that is saved, shared and applied as one. The built-in ones are the files in looks/. */
#pragma once

#include "common/base/text.h"
#include "common/show/change.h"

enum { TW_LOOK_VERSION = 1, TW_LOOK_MAX_THUMBNAIL_SIZE = 32 << 10 };

typedef struct tw_look {
    bool complete; /* Applying it also resets what it leaves out, except the `kept` parameters. */
    tw_change values;
} tw_look;

/* Reads {"version": 1, "complete": true, "values": {...}}, or a bare object of values. A "thumbnail" in the
 * first form is checked and passed over. */
bool tw_look_from_json(const cJSON *json, tw_look *look, tw_error *error);

/* Always the full form. */
cJSON *tw_look_to_json(const tw_look *look);

/* A thumbnail is a JPEG as a data: URL. Both take NULL for none. */
bool tw_look_check_thumbnail(const cJSON *thumbnail, tw_error *error);
cJSON *tw_look_to_json_with_thumbnail(const tw_look *look, const cJSON *thumbnail);

/* A complete look of `values`. The `kept` parameters belong to the machine and the moment, so it leaves them out. */
void tw_look_capture(const tw_values *values, tw_look *look);

/* The change that applying `look` makes. */
void tw_look_to_change(const tw_look *look, tw_change *change);

size_t tw_look_builtin_count(void);
void tw_look_builtin_name(size_t index, char name[static TW_NAME_SIZE]);

/* False if no built-in look has this name. */
bool tw_look_builtin(const char *name, tw_look *look);
