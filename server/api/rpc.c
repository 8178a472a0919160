#include "server/api/rpc.h"

#include "common/base/buffer.h"
#include "common/base/json.h"
#include "server/api/methods.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum rpc_code {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    SERVER_ERROR = -32000,
} rpc_code;

static const rpc_code code_of_kind[] = {
    [TW_ERROR_SYNTAX] = PARSE_ERROR,       [TW_ERROR_INVALID] = INVALID_PARAMS, [TW_ERROR_TOO_LARGE] = INVALID_REQUEST,
    [TW_ERROR_NOT_FOUND] = INVALID_PARAMS, [TW_ERROR_FORBIDDEN] = SERVER_ERROR, [TW_ERROR_SYSTEM] = SERVER_ERROR,
};

/* Every message is the version and two members. Takes over both values. */
static char *print_message(const char *first_key, cJSON *first, const char *second_key, cJSON *second) {
    cJSON *message = cJSON_CreateObject();
    cJSON_AddStringToObject(message, "jsonrpc", "2.0");
    cJSON_AddItemToObject(message, first_key, first);
    cJSON_AddItemToObject(message, second_key, second);
    char *text = tw_json_print(message);
    cJSON_Delete(message);
    return text;
}

static bool is_id(const cJSON *id) {
    return cJSON_IsString(id) || cJSON_IsNull(id) || (cJSON_IsNumber(id) && isfinite(cJSON_GetNumberValue(id)));
}

static char *print_response(const cJSON *id, const char *key, cJSON *outcome) {
    return print_message("id", is_id(id) ? cJSON_Duplicate(id, false) : cJSON_CreateNull(), key, outcome);
}

static char *print_error(const cJSON *id, rpc_code code, const tw_error *error) {
    return print_response(id, "error", tw_json_from_error(code, error));
}

static bool refuse_member(const char *key, const char *allowed, const cJSON *request, tw_error *error) {
    return tw_error_set(error, TW_ERROR_INVALID, "a request's %s must be %s, but got %s", key, allowed,
                        tw_json_quote(tw_json_member(request, key)).text);
}

static bool check_request(const cJSON *request, tw_error *error) {
    if (!cJSON_IsObject(request))
        return tw_error_set(error, TW_ERROR_INVALID, "a request must be an object, but got %s",
                            tw_json_quote(request).text);
    const char *version = cJSON_GetStringValue(tw_json_member(request, "jsonrpc"));
    const cJSON *id = tw_json_member(request, "id");
    const cJSON *params = tw_json_member(request, "params");
    if (!version || strcmp(version, "2.0") != 0)
        return refuse_member("jsonrpc", "\"2.0\"", request, error);
    if (!cJSON_IsString(tw_json_member(request, "method")))
        return refuse_member("method", "text", request, error);
    if (id && !is_id(id))
        return refuse_member("id", "text, a number or null", request, error);
    if (params && !cJSON_IsObject(params) && !cJSON_IsArray(params) && !cJSON_IsNull(params))
        return refuse_member("params", "an object", request, error);
    return true;
}

static cJSON *call(const tw_method *method, tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error) {
    if (cJSON_IsArray(params) && params->child) {
        tw_error_set(error, TW_ERROR_INVALID, "params are given by name, in an object, but got %s",
                     tw_json_quote(params).text);
        return NULL;
    }
    /* Client libraries send null or [] for no params. */
    return tw_method_call(method, hub, peer, cJSON_IsObject(params) ? params : NULL, error);
}

static char *answer_request(tw_hub *hub, tw_peer *peer, const cJSON *request) {
    const cJSON *id = tw_json_member(request, "id");
    tw_error error;
    if (!check_request(request, &error))
        return print_error(id, INVALID_REQUEST, &error);
    const char *name = tw_json_member(request, "method")->valuestring;
    if (!id && tw_role_only_reads(name))
        return NULL; /* A batch of them would hold up the loop, for answers that nobody gets. */
    const tw_method *method = tw_method_find(name, &error);
    const bool allowed = method && tw_role_check(peer->role, tw_role_of_method(name), name, &error);
    cJSON *result = allowed ? call(method, hub, peer, tw_json_member(request, "params"), &error) : NULL;
    if (!id) {
        cJSON_Delete(result);
        return NULL;
    }
    if (!result)
        return print_error(id, method ? code_of_kind[error.kind] : METHOD_NOT_FOUND, &error);
    return print_response(id, "result", result);
}

static char *skip_request(const cJSON *request) {
    tw_error error;
    tw_error_set(&error, TW_ERROR_TOO_LARGE, "not run: the answers to this batch have passed the limit of %d MiB",
                 TW_RPC_MAX_BATCH_ANSWER_SIZE >> 20);
    return print_error(tw_json_member(request, "id"), SERVER_ERROR, &error);
}

static char *answer_batch(tw_hub *hub, tw_peer *peer, const cJSON *batch) {
    const int count = cJSON_GetArraySize(batch);
    if (count == 0 || count > TW_RPC_MAX_BATCH) {
        tw_error error;
        tw_error_set(&error, TW_ERROR_INVALID, "a batch holds 1 to %d requests, not %d", TW_RPC_MAX_BATCH, count);
        return print_error(NULL, INVALID_REQUEST, &error);
    }
    tw_buffer answers = {0};
    const cJSON *request;
    cJSON_ArrayForEach (request, batch) {
        const bool skipped = answers.size > TW_RPC_MAX_BATCH_ANSWER_SIZE && tw_json_member(request, "id");
        char *answer = skipped ? skip_request(request) : answer_request(hub, peer, request);
        if (!answer)
            continue;
        tw_buffer_append(&answers, answers.size > 0 ? "," : "[", 1);
        tw_buffer_append(&answers, answer, strlen(answer));
        free(answer);
    }
    if (answers.size > 0)
        tw_buffer_append(&answers, "]", 1);
    return answers.bytes;
}

char *tw_rpc_answer(tw_hub *hub, tw_peer *peer, const char *text, size_t size) {
    tw_error error;
    cJSON *message = tw_json_parse(text, size, &error);
    if (!message)
        return tw_rpc_refusal(&error);
    char *answer = cJSON_IsArray(message) ? answer_batch(hub, peer, message) : answer_request(hub, peer, message);
    cJSON_Delete(message);
    return answer;
}

char *tw_rpc_refusal(const tw_error *error) {
    return print_error(NULL, code_of_kind[error->kind], error);
}

char *tw_rpc_notification(const char *method, cJSON *params) {
    return print_message("method", cJSON_CreateString(method), "params", params);
}
