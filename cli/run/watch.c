#include "cli/run/watch.h"

#include "cli/print/reports.h"
#include "cli/run/channel.h"
#include "cli/run/params.h"
#include "common/base/json.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct watch {
    const tw_line *line;
    int write_errno; /* 0 until the output fails. */
} watch;

/* NULL if it is of no interest. */
static cJSON *create_event(const tw_line *line, const char *method, const cJSON *params) {
    static const char *const for_viewers[] = {"tracks", "travel", NULL};
    static const char *const for_keys[] = {"rev", "start", "time", "values", NULL};
    const bool filtered = line->word_count > 0;
    cJSON *event = cJSON_CreateObject();
    cJSON_AddStringToObject(event, "event", method);
    for (const cJSON *field = cJSON_IsObject(params) ? params->child : NULL; field; field = field->next) {
        if (strcmp(field->string, "values") == 0)
            cJSON_AddItemToObject(event, field->string, tw_params_choose(line, field));
        else if (filtered ? tw_text_index(for_keys, field->string) >= 0 : tw_text_index(for_viewers, field->string) < 0)
            cJSON_AddItemToObject(event, field->string, cJSON_Duplicate(field, true));
    }
    if (!filtered || cJSON_GetArraySize(tw_json_member(event, "values")) > 0)
        return event;
    cJSON_Delete(event);
    return NULL;
}

static bool print_event(void *user, const char *method, const cJSON *params) {
    watch *self = user;
    cJSON *event = create_event(self->line, method, params);
    if (event)
        tw_report_json(event);
    cJSON_Delete(event);
    if (fflush(stdout) != 0 || ferror(stdout))
        self->write_errno = errno;
    clearerr(stdout);
    return self->write_errno == 0;
}

bool tw_watch_run(tw_job *job, tw_error *error) {
    if (!tw_params_check_keys(&job->line, error))
        return false;
    watch self = {.line = &job->line};
    const tw_channel_handler handler = {.user = &self, .notified = print_event, .reconnects = true};
    tw_channel *channel = tw_channel_create(&job->server, handler, error);
    const bool ok = channel && tw_channel_wait(channel, STDOUT_FILENO, 0, error);
    tw_channel_destroy(channel);
    if (self.write_errno != 0 && self.write_errno != EPIPE)
        return tw_error_set(error, TW_ERROR_SYSTEM, "cannot write the output: %s", strerror(self.write_errno));
    return ok;
}
