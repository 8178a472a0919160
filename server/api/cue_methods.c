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

static bool cues_set(const tw_call *call, tw_records *records) {
    tw_cues cues;
    if (!tw_cues_from_json(call->params, &cues, call->error))
        return false;
    tw_records_add_json(records, TW_TABLE_SETTINGS, "cues", tw_cues_to_json(&cues));
    const bool ok = tw_conductor_check_targets(&call->hub->conductor, &cues, call->error);
    tw_cues_clear(&cues);
    return ok;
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

static bool schedule_set(const tw_call *call, tw_records *records) {
    tw_schedule schedule;
    if (!tw_schedule_from_json(call->params, &schedule, call->error))
        return false;
    tw_records_add_json(records, TW_TABLE_SETTINGS, "schedule", tw_schedule_to_json(&schedule));
    const bool ok = tw_schedule_check_cues(&schedule, &call->hub->conductor.cues, call->error);
    tw_schedule_clear(&schedule);
    return ok;
}

const tw_method tw_cue_methods[] = {
    {"cues.get", cues_get, .effect = TW_READS, .fields = TW_NO_FIELDS},
    {"cues.set", cues_get, .stage = cues_set},
    {"cues.go", cues_go, .fields = TW_FIELDS("fade")},
    {"cues.back", cues_back, .fields = TW_FIELDS("fade")},
    {"cues.jump", cues_jump, .fields = TW_FIELDS("cue", "fade")},
    {"cues.stop", cues_stop, .fields = TW_NO_FIELDS},
    {"schedule.get", schedule_get, .effect = TW_READS, .fields = TW_NO_FIELDS},
    {"schedule.set", schedule_get, .stage = schedule_set},
    {0},
};
