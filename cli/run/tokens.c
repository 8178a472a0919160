#include "cli/run/tokens.h"

#include "common/base/json.h"
#include "common/net/pairing.h"

#include <string.h>

bool tw_tokens_fetch(tw_job *job, tw_error *error) {
    const char *role = job->line.word_count > 0 ? job->line.words[0] : "control";
    cJSON *list = tw_job_fetch(job, job->command->route, error);
    if (!list)
        return false;
    const cJSON *entry;
    cJSON_ArrayForEach (entry, list) {
        const char *own_role = cJSON_GetStringValue(tw_json_member(entry, "role"));
        if (!job->answer && own_role && strcmp(own_role, role) == 0 && cJSON_IsString(tw_json_member(entry, "link")))
            job->answer = cJSON_Duplicate(entry, true);
    }
    cJSON_Delete(list);
    return job->answer ||
           tw_error_set(error, TW_ERROR_NOT_FOUND, "this server has no tokens; start it with --lan or --token");
}

bool tw_tokens_pair(tw_job *job, tw_error *error) {
    return tw_tokens_fetch(job, error) &&
           (job->line.options[TW_OPTION_JSON] ||
            tw_pairing_print_code(tw_json_member(job->answer, "link")->valuestring, stdout, error));
}
