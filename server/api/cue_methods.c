/* The methods of cues and the schedule. */
#include "common/base/clock.h"
#include "common/base/json.h"
#include "server/api/call.h"

static cJSON *cues_get(const tw_call *call) {
    const tw_conductor *conductor = &call->hub->conductor;
    cJSON *result = tw_cues_to_json(&conductor->cues);
    cJSON_AddItemToObject(result, "status", tw_conductor_cue_status_to_json(conductor));
    return result;
}

static cJSON *cues_set(const tw_call *call) {
    return tw_conductor_set_cues(&call->hub->conductor, call->params, call->error) ? cues_get(call) : NULL;
}

static cJSON *status_result(const tw_call *call) {
    cJSON *result = tw_conductor_cue_status_to_json(&call->hub->conductor);
    cJSON_AddNumberToObject(result, "rev", (double)call->hub->show->rev);
    return result;
}

/* With `number` 0 the error is set already. */
static cJSON *fire(const tw_call *call, size_t number, bool follows) {
    const cJSON *fade = tw_json_member(call->params, "fade");
    double fade_s = 0;
    const bool ok =
        number > 0 && tw_json_read_number(fade, "fade", 0, TW_FADE_MAX_S, &fade_s, call->error) &&
        tw_conductor_fire(&call->hub->conductor, number, fade ? &fade_s : NULL, follows, call->now_s, call->error);
    return ok ? status_result(call) : NULL;
}

static cJSON *cues_go(const tw_call *call) {
    return fire(call, tw_conductor_next(&call->hub->conductor, call->error), true);
}

/* Its follow would only bring back the cue that the caller is leaving. */
static cJSON *cues_back(const tw_call *call) {
    return fire(call, tw_conductor_previous(&call->hub->conductor, call->error), false);
}

static cJSON *cues_jump(const tw_call *call) {
    tw_cue_ref ref;
    if (!tw_cue_ref_from_json(tw_json_member(call->params, "cue"), &ref, call->error))
        return NULL;
    return fire(call, tw_cues_find(&call->hub->conductor.cues, &ref, call->error), true);
}

static cJSON *cues_stop(const tw_call *call) {
    tw_conductor_stop(&call->hub->conductor, call->now_s);
    return status_result(call);
}

static cJSON *schedule_get(const tw_call *call) {
    const tw_conductor *conductor = &call->hub->conductor;
    cJSON *result = tw_schedule_to_json(&conductor->schedule);
    cJSON_AddItemToObject(result, "status", tw_conductor_schedule_status_to_json(conductor, tw_clock_system_s()));
    return result;
}

static cJSON *schedule_set(const tw_call *call) {
    const bool ok = tw_conductor_set_schedule(&call->hub->conductor, call->params, tw_clock_system_s(), call->error);
    return ok ? schedule_get(call) : NULL;
}

const tw_method tw_cue_methods[] = {
    {"cues.get", cues_get, TW_NO_FIELDS},
    {"cues.set", cues_set, NULL},
    {"cues.go", cues_go, TW_FIELDS("fade")},
    {"cues.back", cues_back, TW_FIELDS("fade")},
    {"cues.jump", cues_jump, TW_FIELDS("cue", "fade")},
    {"cues.stop", cues_stop, TW_NO_FIELDS},
    {"schedule.get", schedule_get, TW_NO_FIELDS},
    {"schedule.set", schedule_set, NULL},
    {0},
};
