#include "server/api/methods.h"

#include "common/base/json.h"
#include "common/base/memory.h"
#include "server/api/call.h"
#include "server/core/library.h"

#include <assert.h>
#include <string.h>

static const tw_method *const tables[] = {tw_server_methods,    tw_value_methods, tw_viewer_methods,
                                          tw_animation_methods, tw_cue_methods,   tw_library_methods};

static const char *nearest_method(const char *name) {
    const char *nearest = tables[0]->name;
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

tw_role tw_method_role(const tw_method *method) {
    return method->effect == TW_CHANGES_SHOW ? TW_ROLE_CONTROL : TW_ROLE_VIEW;
}

bool tw_method_only_reads(const tw_method *method) {
    return method->effect == TW_READS;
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
