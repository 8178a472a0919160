#include "server/api/upload.h"

#include "common/base/json.h"
#include "common/timeline/playback.h"

#include <string.h>

bool tw_upload_init(tw_upload *upload, tw_file_kind kind, const cJSON *params, tw_error *error) {
    *upload = (tw_upload){.kind = kind, .sets_loop = tw_json_member(params, "loop") != NULL};
    return tw_json_read_name(tw_json_member(params, "name"), "name", upload->name, error) &&
           tw_json_read_switch(params, "loop", &upload->loop, error);
}

void tw_upload_clear(tw_upload *upload) {
    tw_buffer_clear(&upload->body);
    tw_timeline_destroy(upload->timeline);
    tw_blob_release(upload->blob);
    *upload = (tw_upload){0};
}

static void prepare_asset(tw_upload *upload) {
    if (upload->body.size == 0) {
        tw_error_set(&upload->error, TW_ERROR_INVALID, "the asset is empty; send the file as the body");
        return;
    }
    upload->blob = tw_blob_create(&upload->body);
    tw_sha256_text(upload->blob->bytes, upload->blob->size, upload->sha256);
}

static void prepare_timeline(tw_upload *upload) {
    if (!upload->timeline)
        upload->timeline = tw_timeline_parse(upload->body.bytes, upload->body.size, upload->format, &upload->error);
    tw_buffer_clear(&upload->body);
    if (!upload->timeline)
        return;
    if (upload->sets_loop)
        upload->timeline->loop = upload->loop;
    tw_timeline_print(upload->timeline, &upload->body);
    if (upload->body.size <= TW_TIMELINE_MAX_TEXT_SIZE)
        upload->blob = tw_blob_create(&upload->body);
    else
        tw_error_set(&upload->error, TW_ERROR_TOO_LARGE, "as JSON the timeline is larger than the limit of %d MiB",
                     TW_TIMELINE_MAX_TEXT_SIZE >> 20);
}

void tw_upload_prepare(tw_upload *upload) {
    if (upload->kind == TW_FILE_ASSET)
        prepare_asset(upload);
    else
        prepare_timeline(upload);
}

static cJSON *list_asset(const tw_upload *upload, tw_show *show, double now_s, tw_error *error) {
    tw_asset_info asset = {.size = upload->blob->size};
    memcpy(asset.name, upload->name, sizeof asset.name);
    memcpy(asset.sha256, upload->sha256, sizeof asset.sha256);
    return tw_show_put_asset(show, &asset, now_s, error) ? tw_asset_info_to_json(&asset) : NULL;
}

static cJSON *list_timeline(tw_upload *upload, tw_show *show, double now_s, tw_error *error) {
    tw_timeline *timeline = upload->timeline;
    upload->timeline = NULL;
    if (!tw_show_save_timeline(show, upload->name, timeline, now_s, error))
        return NULL;
    return tw_show_describe_timeline(show, tw_players_find(&show->players, upload->name, error), now_s);
}

cJSON *tw_upload_commit(tw_upload *upload, tw_hub *hub, tw_error *error) {
    if (!upload->blob) {
        *error = upload->error;
        return NULL;
    }
    if (!tw_files_check_room(&hub->files, upload->kind, upload->name, upload->blob->size, error))
        return NULL;
    const double now_s = tw_hub_now_s(hub);
    cJSON *entry = upload->kind == TW_FILE_ASSET ? list_asset(upload, hub->show, now_s, error)
                                                 : list_timeline(upload, hub->show, now_s, error);
    if (entry)
        tw_files_put(&hub->files, upload->kind, upload->name, upload->blob);
    return entry;
}
