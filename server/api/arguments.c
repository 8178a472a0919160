#include "server/api/arguments.h"

#include "common/base/json.h"

const char *tw_argument_text(const cJSON *params, const char *field, tw_error *error) {
    const cJSON *json = tw_json_member(params, field);
    if (cJSON_IsString(json))
        return json->valuestring;
    tw_error_set(error, TW_ERROR_INVALID, "%s must be text, but got %s", field, tw_json_quote(json).text);
    return NULL;
}

const char *tw_argument_name(const cJSON *params, const char *field, tw_error *error) {
    const char *name = tw_argument_text(params, field, error);
    return name && tw_text_check_name(name, error) ? name : NULL;
}

bool tw_argument_optional_name(const cJSON *params, const char *field, const char **name, tw_error *error) {
    const cJSON *json = tw_json_member(params, field);
    const bool given = json && !cJSON_IsNull(json);
    *name = given ? tw_argument_name(params, field, error) : NULL;
    return *name || !given;
}

static bool refuse_keys(const cJSON *list, tw_error *error) {
    return tw_error_set(error, TW_ERROR_INVALID, "keys must be a list of parameter keys, but got %s",
                        tw_json_quote(list).text);
}

bool tw_argument_keys(const cJSON *params, bool keys[static TW_PARAM_COUNT], tw_error *error) {
    const cJSON *list = tw_json_member(params, "keys");
    if (list && !cJSON_IsArray(list))
        return refuse_keys(list, error);
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++)
        keys[id] = !list;
    const cJSON *item;
    cJSON_ArrayForEach (item, list) {
        tw_param_id id;
        if (!cJSON_IsString(item))
            return refuse_keys(list, error);
        if (!tw_param_find(item->valuestring, &id, error))
            return false;
        keys[id] = true;
    }
    return true;
}
