#include "common/show/asset_list.h"

#include "common/base/json.h"
#include "common/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Where the asset called `name` is, or would go. It looks from the end, as lists arrive in order. */
static size_t place_of(const tw_asset_list *list, const char *name) {
    size_t place = list->count;
    while (place > 0 && strcmp(list->of[place - 1].name, name) >= 0)
        place--;
    return place;
}

static bool is_at(const tw_asset_list *list, size_t place, const char *name) {
    return place < list->count && strcmp(list->of[place].name, name) == 0;
}

void tw_asset_list_clear(tw_asset_list *list) {
    free(list->of);
    *list = (tw_asset_list){0};
}

const tw_asset_info *tw_asset_list_find(const tw_asset_list *list, const char *name) {
    const size_t place = place_of(list, name);
    return is_at(list, place, name) ? &list->of[place] : NULL;
}

const tw_asset_info *tw_asset_list_require(const tw_asset_list *list, const char *name, tw_error *error) {
    const tw_asset_info *asset = tw_asset_list_find(list, name);
    if (!asset)
        tw_error_set(error, TW_ERROR_NOT_FOUND, "there is no asset called \"%s\"", name);
    return asset;
}

bool tw_asset_list_check_room(const tw_asset_list *list, const char *name, tw_error *error) {
    return list->count < TW_ASSET_MAX_COUNT || tw_asset_list_find(list, name) ||
           tw_error_set(error, TW_ERROR_INVALID, "there are %d assets, which is the limit; delete some",
                        TW_ASSET_MAX_COUNT);
}

bool tw_asset_list_put(tw_asset_list *list, const tw_asset_info *asset, tw_error *error) {
    if (!tw_asset_list_check_room(list, asset->name, error))
        return false;
    const size_t place = place_of(list, asset->name);
    if (!is_at(list, place, asset->name)) {
        list->of = tw_memory_resize(list->of, list->count + 1, sizeof *list->of);
        memmove(list->of + place + 1, list->of + place, (list->count++ - place) * sizeof *list->of);
    }
    list->of[place] = *asset;
    return true;
}

void tw_asset_list_remove(tw_asset_list *list, const char *name) {
    const size_t place = place_of(list, name);
    if (is_at(list, place, name))
        memmove(list->of + place, list->of + place + 1, (--list->count - place) * sizeof *list->of);
}

cJSON *tw_asset_info_to_json(const tw_asset_info *asset) {
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "name", asset->name);
    cJSON_AddNumberToObject(json, "size", (double)asset->size);
    cJSON_AddStringToObject(json, "sha256", asset->sha256);
    return json;
}

cJSON *tw_asset_list_to_json(const tw_asset_list *list) {
    cJSON *json = cJSON_CreateArray();
    for (size_t i = 0; i < list->count; i++)
        cJSON_AddItemToArray(json, tw_asset_info_to_json(&list->of[i]));
    return json;
}

static bool is_sha256(const char *text) {
    return text && strlen(text) == TW_SHA256_TEXT_SIZE - 1 && text[strspn(text, "0123456789abcdef")] == '\0';
}

bool tw_asset_info_from_json(const cJSON *json, tw_asset_info *asset, tw_error *error) {
    const cJSON *sha256 = tw_json_member(json, "sha256");
    double size;
    if (!tw_json_read_name(tw_json_member(json, "name"), "name", asset->name, error) ||
        !tw_json_require_field(json, "size", 0, TW_ASSET_MAX_SIZE, &size, error))
        return false;
    if (!is_sha256(cJSON_GetStringValue(sha256)))
        return tw_json_refuse(sha256, "sha256", "64 lower-case hexadecimal digits", error);
    asset->size = (size_t)size;
    snprintf(asset->sha256, sizeof asset->sha256, "%s", sha256->valuestring);
    return true;
}

bool tw_asset_list_from_json(const cJSON *json, tw_asset_list *list, tw_error *error) {
    if (!cJSON_IsArray(json))
        return tw_json_refuse(json, "assets", "a list", error);
    tw_asset_list read = {0};
    const cJSON *item;
    cJSON_ArrayForEach (item, json) {
        tw_asset_info asset = {0};
        if (!tw_asset_info_from_json(item, &asset, error) || !tw_asset_list_put(&read, &asset, error)) {
            tw_asset_list_clear(&read);
            return tw_error_prefix(error, "an asset");
        }
    }
    tw_asset_list_clear(list);
    *list = read;
    return true;
}
