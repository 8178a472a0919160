#include "server/access/role.h"

const char *tw_role_name(tw_role role) {
    static const char *const names[TW_ROLE_COUNT] = {"none", "view", "control"};
    return names[role];
}

bool tw_role_check(tw_role role, tw_role needed, const char *what, tw_error *error) {
    return role >= needed ||
           tw_error_set(error, TW_ERROR_FORBIDDEN, "%s needs the %s token%s", what, tw_role_name(needed),
                        role == TW_ROLE_VIEW ? "; the view token only looks on" : "");
}
