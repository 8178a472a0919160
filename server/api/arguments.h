/* Checked reading of the params that several methods share. */
#pragma once

#include "common/show/show.h"

/* The text in `field`, which lives as long as `params`, or NULL. */
const char *tw_argument_text(const cJSON *params, const char *field, tw_error *error);

/* The same for a text that must be a name. */
const char *tw_argument_name(const cJSON *params, const char *field, tw_error *error);

/* Sets `name` to NULL if the field is left out or null. */
bool tw_argument_optional_name(const cJSON *params, const char *field, const char **name, tw_error *error);

/* Marks the parameters that "keys" lists, or all if it is left out. */
bool tw_argument_keys(const cJSON *params, bool keys[static TW_PARAM_COUNT], tw_error *error);
