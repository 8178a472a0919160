/* A look: a set of values that is saved, shared and applied as one. The built-in ones are the files in looks/. */
#pragma once

#include "common/base/text.h"
#include "common/show/change.h"

enum { TW_LOOK_VERSION = 1 };

typedef struct tw_look {
    bool complete; /* Applying it also resets what it leaves out, except the `kept` parameters. */
    tw_change values;
} tw_look;

/* Reads {"version": 1, "complete": true, "values": {...}}, or a bare object of values. */
bool tw_look_from_json(const cJSON *json, tw_look *look, tw_error *error);

/* Always the full form. */
cJSON *tw_look_to_json(const tw_look *look);

/* A complete look of `values`. The `kept` parameters belong to the machine and the moment, so it leaves them out. */
void tw_look_capture(const tw_values *values, tw_look *look);

/* The change that applying `look` makes. */
void tw_look_to_change(const tw_look *look, tw_change *change);

size_t tw_look_builtin_count(void);
void tw_look_builtin_name(size_t index, char name[static TW_NAME_SIZE]);

/* False if no built-in look has this name. */
bool tw_look_builtin(const char *name, tw_look *look);
