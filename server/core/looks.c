#include "server/core/looks.h"

#include "common/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct tw_saved_look {
    struct tw_saved_look *next;
    char name[TW_NAME_SIZE];
    tw_look look;
} tw_saved_look;

/* The link that leads to the look called `name`, or to where it would go. */
static tw_saved_look **place_of(tw_looks *looks, const char *name) {
    tw_saved_look **link = &looks->first;
    while (*link && strcmp((*link)->name, name) < 0)
        link = &(*link)->next;
    return link;
}

static bool is_called(const tw_saved_look *saved, const char *name) {
    return saved && strcmp(saved->name, name) == 0;
}

static void remove_at(tw_looks *looks, tw_saved_look **link) {
    tw_saved_look *saved = *link;
    *link = saved->next;
    looks->count--;
    looks->rev++;
    free(saved);
}

static bool refuse_unknown(const char *name, tw_error *error) {
    return tw_error_set(error, TW_ERROR_NOT_FOUND, "there is no look called \"%s\"", name);
}

static bool check_not_builtin(const char *name, const char *fate, tw_error *error) {
    tw_look look;
    return !tw_look_builtin(name, &look) ||
           tw_error_set(error, TW_ERROR_FORBIDDEN, "the look \"%s\" is built in and cannot be %s", name, fate);
}

void tw_looks_clear(tw_looks *looks) {
    while (looks->first)
        remove_at(looks, &looks->first);
}

bool tw_looks_get(const tw_looks *looks, const char *name, tw_look *look, tw_error *error) {
    for (const tw_saved_look *saved = looks->first; saved; saved = saved->next) {
        if (is_called(saved, name)) {
            *look = saved->look;
            return true;
        }
    }
    return tw_look_builtin(name, look) || refuse_unknown(name, error);
}

bool tw_looks_save(tw_looks *looks, const char *name, const tw_look *look, tw_error *error) {
    if (!check_not_builtin(name, "overwritten; choose another name", error))
        return false;
    tw_saved_look **link = place_of(looks, name);
    if (!is_called(*link, name)) {
        if (looks->count == TW_LOOKS_MAX_SAVED)
            return tw_error_set(error, TW_ERROR_INVALID, "%d looks are saved, which is the limit; delete some",
                                TW_LOOKS_MAX_SAVED);
        tw_saved_look *saved = tw_memory_allocate(1, sizeof *saved);
        snprintf(saved->name, sizeof saved->name, "%s", name);
        saved->next = *link;
        *link = saved;
        looks->count++;
    }
    (*link)->look = *look;
    looks->rev++;
    return true;
}

bool tw_looks_delete(tw_looks *looks, const char *name, tw_error *error) {
    tw_saved_look **link = place_of(looks, name);
    if (!is_called(*link, name))
        return check_not_builtin(name, "deleted", error) && refuse_unknown(name, error);
    remove_at(looks, link);
    return true;
}

static void add_entry(cJSON *list, const char *name, const tw_look *look, bool builtin) {
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddStringToObject(entry, "name", name);
    cJSON_AddBoolToObject(entry, "builtin", builtin);
    cJSON_AddBoolToObject(entry, "complete", look->complete);
    cJSON_AddItemToArray(list, entry);
}

cJSON *tw_looks_to_json(const tw_looks *looks) {
    cJSON *list = cJSON_CreateArray();
    for (size_t i = 0; i < tw_look_builtin_count(); i++) {
        char name[TW_NAME_SIZE];
        tw_look look;
        tw_look_builtin_name(i, name);
        if (tw_look_builtin(name, &look))
            add_entry(list, name, &look, true);
    }
    for (const tw_saved_look *saved = looks->first; saved; saved = saved->next)
        add_entry(list, saved->name, &saved->look, false);
    return list;
}
