#include "cli/run/wait.h"

#include "cli/run/channel.h"
#include "common/base/json.h"
#include "common/base/text.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

static const double poll_s = 0.1; /* The server never announces that a timeline has ended. */

static double number_in(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(tw_json_member(object, key));
}

/* Returns at once for anything but a positive number. */
static void sleep_for(double duration_s) {
    if (!(duration_s > 0 && duration_s < INT32_MAX))
        return;
    struct timespec left = {.tv_sec = (time_t)duration_s, .tv_nsec = (long)(fmod(duration_s, 1) * 1e9)};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

static bool read_state(void *user, const char *method, const cJSON *params) {
    double *until_start_s = user;
    *until_start_s = number_in(params, "start") - number_in(params, "time");
    return strcmp(method, "state") != 0;
}

bool tw_wait_after_change(const tw_job *job, double fade_s, tw_error *error) {
    double until_start_s = 0;
    const tw_channel_handler handler = {.user = &until_start_s, .notified = read_state};
    tw_channel *channel = tw_channel_create(&job->server, handler, error);
    const bool ok = channel && tw_channel_wait(channel, -1, 0, error);
    tw_channel_destroy(channel);
    if (ok)
        sleep_for(until_start_s + fade_s);
    return ok;
}

bool tw_wait_for_fade(tw_job *job, tw_error *error) {
    const double end_s = number_in(job->answer, "end");
    if (isnan(end_s)) {
        double fade_s = 0;
        if (job->line.options[TW_OPTION_FADE])
            tw_text_to_number(job->line.options[TW_OPTION_FADE], &fade_s);
        return tw_wait_after_change(job, fade_s, error);
    }
    cJSON *clock = tw_job_fetch(job, "/clock", error);
    if (!clock)
        return false;
    sleep_for(end_s - number_in(clock, "time"));
    cJSON_Delete(clock);
    return true;
}

static bool is_running(const cJSON *timelines, const char *name) {
    static const char *const running[] = {"playing", "paused", NULL};
    const cJSON *entry;
    cJSON_ArrayForEach (entry, timelines) {
        const char *own_name = cJSON_GetStringValue(tw_json_member(entry, "name"));
        const char *state = cJSON_GetStringValue(tw_json_member(entry, "state"));
        if (own_name && state && strcmp(own_name, name) == 0)
            return tw_text_index(running, state) >= 0;
    }
    return false;
}

bool tw_wait_play_timeline(tw_job *job, tw_error *error) {
    if (!tw_job_call(job, NULL, tw_job_options(job), error))
        return false;
    for (bool waiting = job->line.options[TW_OPTION_WAIT]; waiting;) {
        cJSON *timelines = tw_job_fetch(job, "/timelines", error);
        if (!timelines)
            return false;
        waiting = is_running(timelines, job->line.words[0]);
        cJSON_Delete(timelines);
        sleep_for(waiting ? poll_s : 0);
    }
    return true;
}
