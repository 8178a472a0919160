/* The server's answers on stdout. Any field may be missing or of another type, and then shows as blank. */
#pragma once

#include <cjson/cJSON.h>

/* One line, for a program. */
void tw_report_json(const cJSON *answer);

/* JSON laid out to be edited and sent back. */
void tw_report_document(const cJSON *answer);

/* A table, or a bare value if there is only one. */
void tw_report_values(const cJSON *answer);

void tw_report_fields(const cJSON *answer);
void tw_report_schema(const cJSON *answer);
void tw_report_oscillators(const cJSON *answer);
void tw_report_looks(const cJSON *answer);
void tw_report_timelines(const cJSON *answer);
void tw_report_cues(const cJSON *answer);
void tw_report_schedule(const cJSON *answer);
void tw_report_assets(const cJSON *answer);
void tw_report_viewers(const cJSON *answer);
void tw_report_overrides(const cJSON *answer);
void tw_report_missing_assets(const cJSON *answer);
void tw_report_tokens(const cJSON *answer);

/* One field of a token's entry, bare. */
void tw_report_token(const cJSON *answer);
void tw_report_link(const cJSON *answer);
