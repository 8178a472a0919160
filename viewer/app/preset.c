#include "viewer/app/preset.h"

#include "common/base/json.h"
#include "common/base/memory.h"
#include "common/show/look.h"
#include "common/wall/wall_json.h"

#include <stdlib.h>

static bool refuse_unknown_look(tw_error *error) {
    const size_t count = tw_look_builtin_count();
    char(*names)[TW_NAME_SIZE] = tw_memory_allocate(count, sizeof *names);
    const char **words = tw_memory_allocate(count + 1, sizeof *words);
    for (size_t i = 0; i < count; i++) {
        tw_look_builtin_name(i, names[i]);
        words[i] = names[i];
    }
    char list[TW_ERROR_MESSAGE_SIZE];
    tw_error_set(error, TW_ERROR_NOT_FOUND, "there is no such file or built-in look; choose %s",
                 tw_text_list(words, list, sizeof list));
    free(words);
    free(names);
    return false;
}

static bool load_look(const char *name_or_path, tw_look *look, tw_error *error) {
    if (tw_look_builtin(name_or_path, look))
        return true;
    cJSON *json = tw_json_read_document(name_or_path, error);
    if (!json)
        return error->kind == TW_ERROR_NOT_FOUND && refuse_unknown_look(error);
    const bool ok = tw_look_from_json(json, look, error);
    cJSON_Delete(json);
    return ok;
}

static tw_wall *load_wall(const char *grid_or_path, tw_error *error) {
    cJSON *json;
    int columns, rows;
    if (tw_options_read_pair(grid_or_path, &columns, &rows)) {
        json = cJSON_CreateObject();
        cJSON_AddNumberToObject(json, "columns", columns);
        cJSON_AddNumberToObject(json, "rows", rows);
    } else {
        json = tw_json_read_document(grid_or_path, error);
    }
    tw_wall *wall = json ? tw_wall_from_json(json, error) : NULL;
    cJSON_Delete(json);
    return wall;
}

static bool apply(tw_show *show, const tw_change *change, tw_error *error) {
    return tw_show_apply(show, change, (tw_fade){0}, NULL, 0, error);
}

static bool apply_values(tw_show *show, const tw_options *options, tw_error *error) {
    for (const char **name = options->looks; *name; name++) {
        tw_look look;
        tw_change change;
        if (!load_look(*name, &look, error))
            return tw_error_prefix(error, "--look %s", *name);
        tw_look_to_change(&look, &change);
        if (!apply(show, &change, error))
            return false;
    }
    for (const char **assignment = options->assignments; *assignment; assignment++) {
        tw_change change = {0};
        if (!tw_change_add_assignment(&change, *assignment, error) || !apply(show, &change, error))
            return tw_error_prefix(error, "--set");
    }
    return true;
}

static bool apply_wall(tw_show *show, const tw_options *options, tw_error *error) {
    if (!options->wall)
        return true;
    tw_wall *wall = load_wall(options->wall, error);
    if (!wall)
        return tw_error_prefix(error, "--wall %s", options->wall);
    tw_show_set_wall(show, wall, 0);
    return true;
}

tw_show *tw_preset_load(const tw_options *options, tw_error *error) {
    tw_show *show = tw_show_create();
    /* The wall comes last, or its lead would put the values off. */
    if (apply_values(show, options, error) && apply_wall(show, options, error))
        return show;
    tw_show_destroy(show);
    return NULL;
}
