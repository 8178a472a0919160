#include "common/timeline/timeline_file.h"

#include "common/base/file.h"
#include "common/base/json.h"
#include "common/timeline/timeline_csv.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static tw_timeline *parse_json(const char *text, size_t size, tw_error *error) {
    cJSON *json = tw_json_parse_document(text, size, error);
    tw_timeline *timeline = json ? tw_timeline_from_json(json, error) : NULL;
    if (json && !timeline)
        tw_json_locate(json, text, size, error);
    cJSON_Delete(json);
    return timeline;
}

/* A title such as "[Draft]" does not. */
static bool starts_as_json(const char *text) {
    static const char spaces[] = " \t\r\n";
    text += strspn(text, spaces);
    if (*text == '[')
        text += 1 + strspn(text + 1, spaces);
    return *text == '{' || *text == ']' || (text[0] == '/' && (text[1] == '/' || text[1] == '*'));
}

tw_timeline *tw_timeline_parse(const char *bytes, size_t size, tw_timeline_format format, tw_error *error) {
    if (size == 0) {
        tw_error_set(error, TW_ERROR_SYNTAX, "the timeline is empty");
        return NULL;
    }
    if (size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0) {
        tw_error_set(error, TW_ERROR_SYNTAX, "this is a spreadsheet's own file or an archive; save the sheet as CSV");
        return NULL;
    }
    char *text = tw_text_decode(bytes, &size, error);
    if (!text)
        return NULL;
    const bool is_json = format == TW_TIMELINE_JSON || (format == TW_TIMELINE_ANY && starts_as_json(text));
    tw_timeline *timeline = is_json ? parse_json(text, size, error) : tw_timeline_from_csv(text, size, error);
    free(text);
    return timeline;
}

tw_timeline *tw_timeline_read_file(const char *path, tw_error *error) {
    const char *dot = strrchr(path, '.');
    const bool is_csv = dot && (strcasecmp(dot, ".csv") == 0 || strcasecmp(dot, ".tsv") == 0);
    size_t size;
    char *bytes = tw_file_read(path, TW_TIMELINE_MAX_FILE_SIZE, &size, error);
    tw_timeline *timeline =
        bytes ? tw_timeline_parse(bytes, size, is_csv ? TW_TIMELINE_CSV : TW_TIMELINE_ANY, error) : NULL;
    free(bytes);
    return timeline;
}
