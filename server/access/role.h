/* What the holder of a token may do. */
#pragma once

#include "common/base/error.h"

/* Each may do all that the one before it may. */
typedef enum tw_role { TW_ROLE_NONE, TW_ROLE_VIEW, TW_ROLE_CONTROL, TW_ROLE_COUNT } tw_role;

const char *tw_role_name(tw_role role);

/* Refuses a `role` below that `needed` for `what`. */
bool tw_role_check(tw_role role, tw_role needed, const char *what, tw_error *error);
