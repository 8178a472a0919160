#include "server/api/methods.h"

#include "common/base/clock.h"
#include "common/base/json.h"
#include "common/base/memory.h"
#include "common/show/schema.h"
#include "common/show/show_json.h"
#include "common/wall/wall_json.h"
#include "server/api/arguments.h"

#include <assert.h>
#include <string.h>

typedef struct method_call {
    tw_hub *hub;
    tw_peer *peer;
    const cJSON *params;
    double now_s;
    tw_error *error;
} method_call;

struct tw_method {
    const char *name;
    cJSON *(*run)(const method_call *call);
    const char *const *fields; /* All that its params may hold. NULL if it checks them itself. */
};

static cJSON *rev_result(const method_call *call) {
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "rev", (double)call->hub->show->rev);
    return result;
}

static cJSON *name_result(const char *name) {
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "name", name);
    return result;
}

/* The time at which values are read, so that a client sees its own writes. */
static double reading_time_s(const method_call *call) {
    return tw_show_start_time(call->hub->show, call->now_s);
}

static cJSON *apply_change(const method_call *call, const tw_change *change) {
    tw_fade fade;
    const char *viewer;
    const bool ok = tw_fade_from_json(call->params, &fade, call->error) &&
                    tw_argument_optional_name(call->params, "viewer", &viewer, call->error) &&
                    tw_show_apply(call->hub->show, change, fade, viewer, call->now_s, call->error);
    return ok ? rev_result(call) : NULL;
}

static cJSON *health_get(const method_call *call) {
    (void)call;
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "status", "ok");
    cJSON_AddStringToObject(result, "version", TW_VERSION);
    cJSON_AddNumberToObject(result, "protocol", TW_PROTOCOL_VERSION);
    return result;
}

static cJSON *schema_get(const method_call *call) {
    (void)call;
    return tw_schema_to_json();
}

static cJSON *clock_now(const method_call *call) {
    const double system_s = tw_clock_system_s();
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "time", call->now_s);
    cJSON_AddNumberToObject(result, "system", system_s);
    return result;
}

static cJSON *params_get(const method_call *call) {
    tw_change chosen;
    const char *viewer;
    if (!tw_argument_keys(call->params, chosen.has, call->error) ||
        !tw_argument_optional_name(call->params, "viewer", &viewer, call->error))
        return NULL;
    tw_show_evaluate(call->hub->show, viewer, reading_time_s(call), &chosen.values);
    cJSON *result = rev_result(call);
    cJSON_AddItemToObject(result, "values", tw_change_to_json(&chosen));
    return result;
}

static cJSON *params_set(const method_call *call) {
    tw_change change;
    if (!tw_change_from_json(tw_json_member(call->params, "values"), TW_AUTHOR_PROGRAM, &change, call->error))
        return NULL;
    return apply_change(call, &change);
}

static cJSON *overrides_list(const method_call *call) {
    const tw_show *show = call->hub->show;
    const double time_s = reading_time_s(call);
    cJSON *result = cJSON_CreateObject();
    for (size_t i = 0; i < show->override_count; i++) {
        tw_change own;
        if (tw_show_evaluate_override(show->overrides[i], time_s, &own))
            cJSON_AddItemToObject(result, show->overrides[i]->viewer, tw_change_to_json(&own));
    }
    return result;
}

static cJSON *overrides_clear(const method_call *call) {
    bool keys[TW_PARAM_COUNT];
    const char *viewer = tw_argument_name(call->params, "viewer", call->error);
    if (!viewer || !tw_argument_keys(call->params, keys, call->error))
        return NULL;
    tw_show_release(call->hub->show, viewer, keys, call->now_s);
    return rev_result(call);
}

static bool find_look(const method_call *call, tw_look *look) {
    const char *name = tw_argument_name(call->params, "name", call->error);
    return name && tw_looks_get(&call->hub->looks, name, look, call->error);
}

static cJSON *looks_list(const method_call *call) {
    return tw_looks_to_json(&call->hub->looks);
}

static cJSON *looks_get(const method_call *call) {
    tw_look look;
    return find_look(call, &look) ? tw_look_to_json(&look) : NULL;
}

static cJSON *looks_save(const method_call *call) {
    const char *name = tw_argument_name(call->params, "name", call->error);
    const cJSON *given = tw_json_member(call->params, "look");
    tw_look look;
    if (!name || (given && !tw_look_from_json(given, &look, call->error)))
        return NULL;
    if (!given) {
        tw_values values;
        tw_show_evaluate(call->hub->show, NULL, reading_time_s(call), &values);
        tw_look_capture(&values, &look);
    }
    return tw_looks_save(&call->hub->looks, name, &look, call->error) ? name_result(name) : NULL;
}

static cJSON *looks_delete(const method_call *call) {
    const char *name = tw_argument_name(call->params, "name", call->error);
    return name && tw_looks_delete(&call->hub->looks, name, call->error) ? name_result(name) : NULL;
}

static cJSON *looks_apply(const method_call *call) {
    tw_look look;
    if (!find_look(call, &look))
        return NULL;
    tw_change change;
    tw_look_to_change(&look, &change);
    /* A complete look sets the rates without being asked to, and one viewer cannot have its own. */
    if (look.complete && cJSON_IsString(tw_json_member(call->params, "viewer"))) {
        for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++)
            change.has[id] &= !tw_params[id].rate;
    }
    return apply_change(call, &change);
}

static cJSON *ripples_add(const method_call *call) {
    tw_ripple ripple;
    if (!tw_ripple_from_json(call->params, &ripple, call->error))
        return NULL;
    tw_show_add_ripple(call->hub->show, ripple, call->now_s);
    return rev_result(call);
}

static cJSON *wall_get(const method_call *call) {
    const tw_wall *wall = call->hub->show->wall;
    return wall ? tw_wall_to_json(wall) : cJSON_CreateNull();
}

static cJSON *wall_set(const method_call *call) {
    tw_wall *wall = tw_wall_from_json(call->params, call->error);
    if (!wall)
        return NULL;
    tw_show_set_wall(call->hub->show, wall, call->now_s);
    return rev_result(call);
}

static cJSON *wall_delete(const method_call *call) {
    tw_show_set_wall(call->hub->show, NULL, call->now_s);
    return rev_result(call);
}

static cJSON *viewers_list(const method_call *call) {
    return tw_viewers_to_json(&call->hub->viewers);
}

static cJSON *viewer_join(const method_call *call) {
    assert(call->peer);
    const char *name = tw_argument_name(call->params, "name", call->error);
    const char *instance;
    if (!name || !tw_argument_optional_name(call->params, "instance", &instance, call->error))
        return NULL;
    return name_result(tw_viewers_join(&call->hub->viewers, call->peer, name, instance));
}

static cJSON *viewer_report(const method_call *call) {
    return tw_viewers_report(&call->hub->viewers, call->peer, call->params, call->error) ? cJSON_CreateObject() : NULL;
}

static cJSON *frame_fail(const method_call *call) {
    const char *id = tw_argument_text(call->params, "id", call->error);
    const char *message = id ? tw_argument_text(call->params, "message", call->error) : NULL;
    tw_frame_request *request = message ? tw_frames_find(&call->hub->frames, id, call->error) : NULL;
    if (!request)
        return NULL;
    tw_frame_fail(request, message);
    return cJSON_CreateObject();
}

#define FIELDS(...) ((const char *const[]){__VA_ARGS__, NULL})
static const char *const no_fields[] = {NULL};

static const tw_method methods[] = {
    {"health.get", health_get, no_fields},
    {"schema.get", schema_get, no_fields},
    {"clock.now", clock_now, no_fields},
    {"params.get", params_get, FIELDS("keys", "viewer")},
    {"params.set", params_set, FIELDS("values", "fade", "ease", "viewer")},
    {"overrides.list", overrides_list, no_fields},
    {"overrides.clear", overrides_clear, FIELDS("viewer", "keys")},
    {"looks.list", looks_list, no_fields},
    {"looks.get", looks_get, FIELDS("name")},
    {"looks.save", looks_save, FIELDS("name", "look")},
    {"looks.delete", looks_delete, FIELDS("name")},
    {"looks.apply", looks_apply, FIELDS("name", "fade", "ease", "viewer")},
    {"ripples.add", ripples_add, FIELDS("x", "z", "strength", "radius")},
    {"wall.get", wall_get, no_fields},
    {"wall.set", wall_set, NULL},
    {"wall.delete", wall_delete, no_fields},
    {"viewers.list", viewers_list, no_fields},
    {"viewer.join", viewer_join, FIELDS("name", "instance")},
    {"viewer.report", viewer_report, NULL},
    {"frame.fail", frame_fail, FIELDS("id", "message")},
};

const tw_method *tw_method_find(const char *name, tw_error *error) {
    for (size_t i = 0; i < TW_COUNT(methods); i++) {
        if (strcmp(methods[i].name, name) == 0)
            return &methods[i];
    }
    const char *nearest = methods[0].name;
    for (size_t i = 1; i < TW_COUNT(methods); i++) {
        if (tw_text_distance(name, methods[i].name) < tw_text_distance(name, nearest))
            nearest = methods[i].name;
    }
    tw_error_set(error, TW_ERROR_NOT_FOUND, "unknown method \"%.80s\"; the nearest is \"%s\"", name, nearest);
    return NULL;
}

cJSON *tw_method_call(const tw_method *method, tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error) {
    if (params && method->fields && !tw_json_check_fields(params, method->fields, error))
        return NULL;
    return method->run(
        &(method_call){.hub = hub, .peer = peer, .params = params, .now_s = tw_hub_now_s(hub), .error = error});
}

bool tw_method_request_frame(tw_hub *hub, const cJSON *params, tw_frame_request *request, tw_error *error) {
    const char *name = tw_argument_name(params, "viewer", error);
    double width = 0;
    if (!name || !tw_json_read_number(tw_json_member(params, "width"), "width", 1, TW_FRAME_MAX_SIDE, &width, error))
        return false;
    tw_peer *viewer = tw_viewers_find(&hub->viewers, name, error);
    if (!viewer)
        return false;
    request->order.width = (int)width;
    tw_frames_ask(&hub->frames, request, viewer, hub->show->rev);
    return true;
}
