#include "server/access/role.h"

#include "common/base/text.h"

static const char *const reading_methods[] = {
    "assets.list", "clock.now",     "cues.get",         "health.get",     "history.get", "looks.get",
    "looks.list",  "openapi.get",   "oscillators.list", "overrides.list", "params.get",  "schedule.get",
    "schema.get",  "timelines.get", "timelines.list",   "viewers.list",   "wall.get",    NULL,
};

/* By which a viewer speaks of itself. None touches the show. */
static const char *const viewer_methods[] = {"frame.fail", "viewer.join", "viewer.report", NULL};

const char *tw_role_name(tw_role role) {
    static const char *const names[TW_ROLE_COUNT] = {"none", "view", "control"};
    return names[role];
}

bool tw_role_only_reads(const char *method) {
    return tw_text_index(reading_methods, method) >= 0;
}

tw_role tw_role_of_method(const char *method) {
    return tw_role_only_reads(method) || tw_text_index(viewer_methods, method) >= 0 ? TW_ROLE_VIEW : TW_ROLE_CONTROL;
}

bool tw_role_check(tw_role role, tw_role needed, const char *what, tw_error *error) {
    return role >= needed ||
           tw_error_set(error, TW_ERROR_FORBIDDEN, "%s needs the %s token%s", what, tw_role_name(needed),
                        role == TW_ROLE_VIEW ? "; the view token only looks on" : "");
}
