/* The methods of oscillators and timelines. */
#include "common/base/json.h"
#include "common/timeline/playback.h"
#include "server/api/arguments.h"
#include "server/api/call.h"
#include "server/api/upload.h"

static cJSON *oscillators_list(const tw_call *call) {
    const char *viewer;
    if (!tw_argument_optional_name(call->params, "viewer", &viewer, call->error))
        return NULL;
    cJSON *result = cJSON_CreateObject();
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        const tw_oscillator *oscillator = tw_show_find_oscillator(call->hub->show, id, viewer);
        if (oscillator)
            cJSON_AddItemToObjectCS(result, tw_params[id].key, tw_oscillator_to_json(id, oscillator));
    }
    return result;
}

static bool read_key(const tw_call *call, tw_param_id *id) {
    const char *key = tw_argument_text(call->params, "key", call->error);
    return key && tw_param_find(key, id, call->error);
}

static cJSON *oscillate(const tw_call *call, tw_param_id id, const tw_oscillator *oscillator) {
    tw_fade fade;
    tw_edit edit = {.client = call->peer, .drags = oscillator != NULL};
    edit.keys[id] = true;
    if (!tw_fade_from_json(call->params, &fade, call->error) ||
        !tw_argument_optional_name(call->params, "viewer", &edit.viewer, call->error))
        return NULL;
    tw_memento before = tw_call_begin_edit(call, &edit);
    const bool ok = tw_show_oscillate(call->hub->show, id, oscillator, fade, edit.viewer, call->now_s, call->error);
    return tw_call_end_edit(call, &edit, &before, ok);
}

static cJSON *oscillators_set(const tw_call *call) {
    tw_param_id id;
    tw_oscillator oscillator;
    if (!read_key(call, &id) || !tw_oscillator_from_json(id, call->params, &oscillator, call->error))
        return NULL;
    return oscillate(call, id, &oscillator);
}

static cJSON *oscillators_delete(const tw_call *call) {
    tw_param_id id;
    return read_key(call, &id) ? oscillate(call, id, NULL) : NULL;
}

static const char *name_of(const tw_call *call) {
    return tw_argument_name(call->params, "name", call->error);
}

static cJSON *timelines_list(const tw_call *call) {
    const tw_show *show = call->hub->show;
    cJSON *list = cJSON_CreateArray();
    for (size_t i = 0; i < show->players.count; i++)
        cJSON_AddItemToArray(list, tw_show_describe_timeline(show, &show->players.of[i], call->now_s));
    return list;
}

static cJSON *timelines_get(const tw_call *call) {
    const char *name = name_of(call);
    tw_blob *text = name ? tw_files_get(&call->hub->files, TW_FILE_TIMELINE, name, call->error) : NULL;
    cJSON *result = text && text->size <= TW_JSON_MAX_SIZE ? cJSON_CreateRaw(text->bytes) : NULL;
    if (text && !result)
        tw_error_set(call->error, TW_ERROR_TOO_LARGE,
                     "the timeline \"%s\" is larger than a message's limit of %d MiB; fetch it over HTTP", name,
                     TW_JSON_MAX_SIZE >> 20);
    tw_blob_release(text);
    return result;
}

static cJSON *timelines_save(const tw_call *call) {
    tw_upload upload;
    if (!tw_upload_init(&upload, TW_FILE_TIMELINE, call->params, call->error))
        return NULL;
    upload.timeline = tw_timeline_from_json(tw_json_member(call->params, "timeline"), call->error);
    if (!upload.timeline)
        return NULL;
    tw_upload_prepare(&upload);
    cJSON *result = tw_upload_commit(&upload, call->hub, call->error);
    tw_upload_clear(&upload);
    return result;
}

static cJSON *timelines_delete(const tw_call *call) {
    tw_hub *hub = call->hub;
    const char *name = name_of(call);
    return tw_call_name_result(name,
                               name && tw_cues_check_unused(&hub->conductor.cues, TW_CUE_TIMELINE, name, call->error) &&
                                   tw_show_delete_timeline(hub->show, name, call->now_s, call->error) &&
                                   tw_files_delete(&hub->files, TW_FILE_TIMELINE, name, call->error));
}

static cJSON *timelines_play(const tw_call *call) {
    const char *name = name_of(call);
    const cJSON *time = tw_json_member(call->params, "time");
    tw_play play = {.seeks = time != NULL, .sets_loop = tw_json_member(call->params, "loop") != NULL};
    return tw_call_rev_result(call, name && tw_fade_from_json(call->params, &play.fade, call->error) &&
                                        (!time || tw_timeline_read_time(time, &play.position_s, call->error)) &&
                                        tw_json_read_switch(call->params, "loop", &play.loop, call->error) &&
                                        tw_show_play(call->hub->show, name, &play, call->now_s, call->error));
}

static cJSON *timelines_pause(const tw_call *call) {
    const char *name = name_of(call);
    return tw_call_rev_result(call, name && tw_show_pause(call->hub->show, name, call->now_s, call->error));
}

static cJSON *timelines_stop(const tw_call *call) {
    const char *name = name_of(call);
    return tw_call_rev_result(call, name && tw_show_stop(call->hub->show, name, call->now_s, call->error));
}

static cJSON *timelines_seek(const tw_call *call) {
    const char *name = name_of(call);
    tw_fade fade;
    double position_s;
    return tw_call_rev_result(
        call, name && tw_fade_from_json(call->params, &fade, call->error) &&
                  tw_timeline_read_time(tw_json_member(call->params, "time"), &position_s, call->error) &&
                  tw_show_seek(call->hub->show, name, position_s, fade, call->now_s, call->error));
}

static cJSON *timelines_release(const tw_call *call) {
    const char *name;
    bool keys[TW_PARAM_COUNT];
    tw_fade fade;
    return tw_call_rev_result(call, tw_argument_optional_name(call->params, "name", &name, call->error) &&
                                        tw_argument_keys(call->params, keys, call->error) &&
                                        tw_fade_from_json(call->params, &fade, call->error) &&
                                        tw_show_hand_back(call->hub->show, name, keys, fade, call->now_s, call->error));
}

const tw_method tw_animation_methods[] = {
    {"oscillators.list", oscillators_list, TW_FIELDS("viewer")},
    {"oscillators.set", oscillators_set,
     TW_FIELDS("key", "shape", "period", "min", "max", "phase", "seed", "fade", "ease", "viewer")},
    {"oscillators.delete", oscillators_delete, TW_FIELDS("key", "viewer")},
    {"timelines.list", timelines_list, TW_NO_FIELDS},
    {"timelines.get", timelines_get, TW_FIELDS("name")},
    {"timelines.save", timelines_save, TW_FIELDS("name", "timeline", "loop")},
    {"timelines.delete", timelines_delete, TW_FIELDS("name")},
    {"timelines.play", timelines_play, TW_FIELDS("name", "time", "loop", "fade", "ease")},
    {"timelines.pause", timelines_pause, TW_FIELDS("name")},
    {"timelines.stop", timelines_stop, TW_FIELDS("name")},
    {"timelines.seek", timelines_seek, TW_FIELDS("name", "time", "fade", "ease")},
    {"timelines.release", timelines_release, TW_FIELDS("name", "keys", "fade", "ease")},
    {0},
};
