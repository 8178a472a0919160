#include "server/api/methods.h"

#include "common/base/bundle.h"
#include "common/base/clock.h"
#include "common/base/json.h"
#include "common/base/memory.h"
#include "common/show/schema.h"
#include "common/show/show_json.h"
#include "server/api/arguments.h"
#include "server/api/call.h"
#include "server/core/library.h"

#include <assert.h>
#include <string.h>

extern const tw_bundle tw_api_files;

cJSON *tw_call_rev_result(const tw_call *call, bool ok) {
    if (!ok)
        return NULL;
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "rev", (double)call->hub->show->rev);
    return result;
}

cJSON *tw_call_name_result(const char *name, bool ok) {
    if (!ok)
        return NULL;
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "name", name);
    return result;
}

const char *tw_call_name(const tw_call *call) {
    return tw_argument_name(call->params, "name", call->error);
}

cJSON *tw_call_answer_name(const tw_call *call) {
    return tw_call_name_result(tw_call_name(call), true);
}

/* The time at which values are read, so that a client sees its own writes. */
static double reading_time_s(const tw_call *call) {
    return tw_show_start_time(call->hub->show, call->now_s);
}

tw_memento tw_call_begin_edit(const tw_call *call, const tw_edit *edit) {
    tw_memento before = tw_memento_take(call->hub->show, edit->viewer, edit->keys, call->now_s);
    tw_preview_see_through(&call->hub->preview, call->hub->show, &before);
    return before;
}

cJSON *tw_call_end_edit(const tw_call *call, const tw_edit *edit, tw_memento *before, bool ok) {
    if (ok)
        tw_history_record(&call->hub->history, call->hub->show, edit, before, call->now_s);
    tw_memento_clear(before);
    return tw_call_rev_result(call, ok);
}

/* `look` is the name of the look that the change comes from, or NULL. */
static cJSON *apply_change(const tw_call *call, const tw_change *change, const char *look) {
    tw_fade fade;
    tw_edit edit = {.client = call->peer, .look = look, .drags = !look};
    if (!tw_fade_from_json(call->params, &fade, call->error) ||
        !tw_argument_optional_name(call->params, "viewer", &edit.viewer, call->error) ||
        !tw_argument_optional_name(call->params, "gesture", &edit.gesture, call->error))
        return NULL;
    memcpy(edit.keys, change->has, sizeof edit.keys);
    tw_memento before = tw_call_begin_edit(call, &edit);
    const bool ok = tw_show_apply(call->hub->show, change, fade, edit.viewer, call->now_s, call->error);
    return tw_call_end_edit(call, &edit, &before, ok);
}

static cJSON *health_get(const tw_call *call) {
    const char *trouble = call->hub->trouble.message;
    cJSON *result = cJSON_CreateObject();
    cJSON_AddStringToObject(result, "status", *trouble ? "degraded" : "ok");
    cJSON *storage = cJSON_AddObjectToObject(result, "storage");
    cJSON_AddBoolToObject(storage, "ok", !*trouble);
    cJSON_AddItemToObject(storage, "error", *trouble ? cJSON_CreateString(trouble) : cJSON_CreateNull());
    cJSON_AddStringToObject(result, "version", TW_VERSION);
    cJSON_AddNumberToObject(result, "protocol", TW_PROTOCOL_VERSION);
    return result;
}

static cJSON *schema_get(const tw_call *call) {
    (void)call;
    return tw_schema_to_json();
}

static cJSON *openapi_get(const tw_call *call) {
    const tw_bundle_file *file = tw_bundle_find(&tw_api_files, "openapi.json");
    return tw_json_parse(file->data, file->size, call->error);
}

static cJSON *clock_now(const tw_call *call) {
    const double system_s = tw_clock_system_s();
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "time", call->now_s);
    cJSON_AddNumberToObject(result, "system", system_s);
    return result;
}

static cJSON *params_get(const tw_call *call) {
    tw_change chosen;
    const char *viewer;
    if (!tw_argument_keys(call->params, chosen.has, call->error) ||
        !tw_argument_optional_name(call->params, "viewer", &viewer, call->error))
        return NULL;
    tw_show_evaluate(call->hub->show, viewer, reading_time_s(call), &chosen.values);
    cJSON *result = tw_call_rev_result(call, true);
    cJSON_AddItemToObject(result, "values", tw_change_to_json(&chosen));
    return result;
}

static cJSON *params_set(const tw_call *call) {
    tw_change change;
    if (!tw_change_from_json(tw_json_member(call->params, "values"), TW_AUTHOR_PROGRAM, &change, call->error))
        return NULL;
    return apply_change(call, &change, NULL);
}

static cJSON *history_get(const tw_call *call) {
    return tw_history_to_json(&call->hub->history);
}

static cJSON *move_in_history(const tw_call *call, tw_direction direction) {
    tw_hub *hub = call->hub;
    if (!tw_history_move(&hub->history, direction, hub->show, call->now_s, call->error))
        return NULL;
    cJSON *result = history_get(call);
    cJSON_AddNumberToObject(result, "rev", (double)hub->show->rev);
    return result;
}

static cJSON *history_undo(const tw_call *call) {
    return move_in_history(call, TW_UNDO);
}

static cJSON *history_redo(const tw_call *call) {
    return move_in_history(call, TW_REDO);
}

static cJSON *overrides_list(const tw_call *call) {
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

static cJSON *overrides_clear(const tw_call *call) {
    tw_edit edit = {.viewer = tw_argument_name(call->params, "viewer", call->error)};
    if (!edit.viewer || !tw_argument_keys(call->params, edit.keys, call->error))
        return NULL;
    tw_memento before = tw_call_begin_edit(call, &edit);
    tw_show_release(call->hub->show, edit.viewer, edit.keys, call->now_s);
    return tw_call_end_edit(call, &edit, &before, true);
}

static bool find_look(const tw_call *call, tw_look *look) {
    const char *name = tw_call_name(call);
    return name && tw_looks_get(&call->hub->looks, name, look, call->error);
}

static bool find_change_of_look(const tw_call *call, tw_change *change) {
    tw_look look;
    if (!find_look(call, &look))
        return false;
    tw_look_to_change(&look, change);
    /* A complete look sets the rates without being asked to, and one viewer cannot have its own. */
    if (look.complete && cJSON_IsString(tw_json_member(call->params, "viewer"))) {
        for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++)
            change->has[id] &= !tw_params[id].rate;
    }
    return true;
}

static cJSON *looks_apply(const tw_call *call) {
    tw_change change;
    if (!find_change_of_look(call, &change))
        return NULL;
    return apply_change(call, &change, tw_json_member(call->params, "name")->valuestring);
}

static cJSON *looks_preview(const tw_call *call) {
    tw_hub *hub = call->hub;
    if (!tw_json_member(call->params, "name")) {
        tw_preview_end(&hub->preview, call->peer, hub->show, call->now_s);
        return tw_call_rev_result(call, true);
    }
    tw_change change;
    const char *viewer;
    return tw_call_rev_result(
        call, find_change_of_look(call, &change) &&
                  tw_argument_optional_name(call->params, "viewer", &viewer, call->error) &&
                  tw_preview_begin(&hub->preview, call->peer, hub->show, &change, viewer, call->now_s, call->error));
}

static cJSON *ripples_add(const tw_call *call) {
    tw_ripple ripple;
    if (!tw_ripple_from_json(call->params, &ripple, call->error))
        return NULL;
    tw_show_add_ripple(call->hub->show, ripple, call->now_s);
    return tw_call_rev_result(call, true);
}

static cJSON *viewers_list(const tw_call *call) {
    return tw_viewers_to_json(&call->hub->viewers);
}

static cJSON *viewer_join(const tw_call *call) {
    assert(call->peer);
    const char *name = tw_argument_name(call->params, "name", call->error);
    const char *instance;
    if (!name || !tw_argument_optional_name(call->params, "instance", &instance, call->error))
        return NULL;
    return tw_call_name_result(tw_viewers_join(&call->hub->viewers, call->peer, name, instance), true);
}

static cJSON *viewer_report(const tw_call *call) {
    return tw_viewers_report(call->peer, call->params, call->error) ? cJSON_CreateObject() : NULL;
}

static cJSON *frame_fail(const tw_call *call) {
    const char *id = tw_argument_text(call->params, "id", call->error);
    const char *message = id ? tw_argument_text(call->params, "message", call->error) : NULL;
    tw_frame_request *request = message ? tw_frames_find(&call->hub->frames, id, call->error) : NULL;
    if (!request)
        return NULL;
    tw_frame_fail(request, message);
    return cJSON_CreateObject();
}

static const tw_method methods[] = {
    {"health.get", health_get, .fields = TW_NO_FIELDS},
    {"schema.get", schema_get, .fields = TW_NO_FIELDS},
    {"openapi.get", openapi_get, .fields = TW_NO_FIELDS},
    {"clock.now", clock_now, .fields = TW_NO_FIELDS},
    {"params.get", params_get, .fields = TW_FIELDS("keys", "viewer")},
    {"params.set", params_set, .fields = TW_FIELDS("values", "fade", "ease", "viewer", "gesture")},
    {"history.get", history_get, .fields = TW_NO_FIELDS},
    {"history.undo", history_undo, .fields = TW_NO_FIELDS},
    {"history.redo", history_redo, .fields = TW_NO_FIELDS},
    {"overrides.list", overrides_list, .fields = TW_NO_FIELDS},
    {"overrides.clear", overrides_clear, .fields = TW_FIELDS("viewer", "keys")},
    {"looks.apply", looks_apply, .fields = TW_FIELDS("name", "fade", "ease", "viewer")},
    {"looks.preview", looks_preview, .fields = TW_FIELDS("name", "viewer")},
    {"ripples.add", ripples_add, .fields = TW_FIELDS("x", "z", "strength", "radius")},
    {"viewers.list", viewers_list, .fields = TW_NO_FIELDS},
    {"viewer.join", viewer_join, .fields = TW_FIELDS("name", "instance")},
    {"viewer.report", viewer_report, .fields = NULL},
    {"frame.fail", frame_fail, .fields = TW_FIELDS("id", "message")},
    {0},
};

static const tw_method *const tables[] = {methods, tw_animation_methods, tw_cue_methods, tw_library_methods};

static const char *nearest_method(const char *name) {
    const char *nearest = methods[0].name;
    for (size_t i = 0; i < TW_COUNT(tables); i++) {
        for (const tw_method *method = tables[i]; method->name; method++) {
            if (tw_text_distance(name, method->name) < tw_text_distance(name, nearest))
                nearest = method->name;
        }
    }
    return nearest;
}

const tw_method *tw_method_find(const char *name, tw_error *error) {
    for (size_t i = 0; i < TW_COUNT(tables); i++) {
        for (const tw_method *method = tables[i]; method->name; method++) {
            if (strcmp(method->name, name) == 0)
                return method;
        }
    }
    tw_error_set(error, TW_ERROR_NOT_FOUND, "unknown method \"%.80s\"; the nearest is \"%s\"", name,
                 nearest_method(name));
    return NULL;
}

bool tw_method_waits(const tw_method *method, const tw_hub *hub) {
    return method->stage && hub->store;
}

static tw_call call_of(tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error) {
    return (tw_call){.hub = hub, .peer = peer, .params = params, .now_s = tw_hub_now_s(hub), .error = error};
}

static bool check(const tw_method *method, const tw_call *call, tw_records *records) {
    return (!call->params || !method->fields || tw_json_check_fields(call->params, method->fields, call->error)) &&
           (!method->stage || method->stage(call, records));
}

cJSON *tw_method_call(const tw_method *method, tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error) {
    assert(!tw_method_waits(method, hub));
    const tw_call call = call_of(hub, peer, params, error);
    tw_records records = {0};
    const bool ok = check(method, &call, &records);
    if (ok && method->stage)
        tw_library_apply_all(hub, &records);
    tw_records_clear(&records);
    return ok ? method->run(&call) : NULL;
}

static bool stage_saving(tw_save *save, tw_records *records, tw_error *error) {
    const tw_saving *saving = (tw_saving *)save;
    const tw_call call = call_of(saving->hub, NULL, saving->params, error);
    return check(saving->method, &call, records);
}

static void finish_saving(tw_save *save, const tw_error *refusal) {
    tw_saving *saving = (tw_saving *)save;
    tw_error error;
    const tw_call call = call_of(saving->hub, NULL, saving->params, &error);
    saving->answer(saving, refusal ? NULL : saving->method->run(&call), refusal ? refusal : &error);
}

void tw_saving_begin(tw_saving *saving) {
    saving->save = (tw_save){.stage = stage_saving, .finish = finish_saving};
    tw_store_submit(saving->hub->store, &saving->save);
}

void tw_saving_cancel(tw_saving *saving) {
    tw_store_cancel(saving->hub->store, &saving->save);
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
