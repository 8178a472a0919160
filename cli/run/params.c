#include "cli/run/params.h"

#include "cli/run/feed.h"
#include "common/base/json.h"
#include "common/show/change.h"

#include <string.h>

static bool is_within(const char *key, const char *group) {
    const size_t size = strlen(group);
    return key && strncmp(key, group, size) == 0 && (key[size] == '\0' || key[size] == '.');
}

bool tw_params_check_keys(const tw_line *line, tw_error *error) {
    for (int i = 0; i < line->word_count; i++) {
        tw_param_id id = 0;
        while (id < TW_PARAM_COUNT && !is_within(tw_params[id].key, line->words[i]))
            id++;
        if (id == TW_PARAM_COUNT)
            return tw_param_find(line->words[i], &id, error);
    }
    return true;
}

cJSON *tw_params_choose(const tw_line *line, const cJSON *values) {
    if (line->word_count == 0)
        return cJSON_Duplicate(values, true);
    cJSON *chosen = cJSON_CreateObject();
    for (int i = 0; i < line->word_count; i++) {
        const cJSON *value;
        cJSON_ArrayForEach (value, values) {
            if (is_within(value->string, line->words[i]) && !tw_json_member(chosen, value->string))
                cJSON_AddItemToObject(chosen, value->string, cJSON_Duplicate(value, true));
        }
    }
    return chosen;
}

bool tw_params_get(tw_job *job, tw_error *error) {
    if (!tw_params_check_keys(&job->line, error) || !tw_job_call(job, tw_job_options(job), NULL, error))
        return false;
    cJSON *all = job->answer;
    job->answer = tw_params_choose(&job->line, all);
    cJSON_Delete(all);
    return true;
}

static bool is_chosen(const tw_line *line, const char *key) {
    for (int i = 0; i < line->word_count; i++) {
        if (is_within(key, line->words[i]))
            return true;
    }
    return line->word_count == 0;
}

bool tw_params_describe(tw_job *job, tw_error *error) {
    if (!tw_params_check_keys(&job->line, error) || !tw_job_call(job, NULL, NULL, error))
        return false;
    cJSON *params = cJSON_GetObjectItemCaseSensitive(job->answer, "params");
    for (cJSON *param = params ? params->child : NULL, *next; param; param = next) {
        next = param->next;
        if (!is_chosen(&job->line, cJSON_GetStringValue(tw_json_member(param, "key"))))
            cJSON_Delete(cJSON_DetachItemViaPointer(params, param));
    }
    return true;
}

bool tw_params_set(tw_job *job, tw_error *error) {
    if (strcmp(job->line.words[0], "-") == 0)
        return tw_feed_run(job, error);
    tw_change change = {0};
    for (int i = 0; i < job->line.word_count; i++) {
        if (!tw_change_add_assignment(&change, job->line.words[i], error))
            return false;
    }
    return tw_job_call(job, tw_job_options(job), tw_change_to_json(&change), error);
}

bool tw_params_fade(tw_job *job, tw_error *error) {
    job->line.options[TW_OPTION_FADE] = job->line.words[0];
    job->line.words++;
    job->line.word_count--;
    return tw_params_set(job, error);
}

bool tw_params_oscillate(tw_job *job, tw_error *error) {
    tw_param_id id;
    tw_value min, max;
    if (!tw_param_find(job->line.words[0], &id, error))
        return false;
    if (!tw_value_from_text(id, job->line.options[TW_OPTION_MIN], &min, error))
        return tw_error_prefix(error, "--min");
    if (!tw_value_from_text(id, job->line.options[TW_OPTION_MAX], &max, error))
        return tw_error_prefix(error, "--max");
    cJSON *oscillator = tw_job_options(job);
    cJSON_AddItemToObject(oscillator, "min", tw_value_to_json(id, min));
    cJSON_AddItemToObject(oscillator, "max", tw_value_to_json(id, max));
    return tw_job_call(job, NULL, oscillator, error);
}
