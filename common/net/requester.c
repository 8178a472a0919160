#include "common/net/requester.h"

#include "common/base/json.h"
#include "common/base/memory.h"
#include "common/net/client.h"

#include <ctype.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 64 << 10 };

/* One request and its reply. */
typedef struct exchange {
    tw_request request;
    size_t sent;
    unsigned status; /* 0 until the server answers. */
    tw_buffer reply;
    bool complete;
    const char *failure; /* The first cause that was seen, or NULL. */
} exchange;

struct tw_requester {
    tw_client client;
    atomic_bool aborted;
    lws_sorted_usec_list_t deadline;
    struct lws *wsi; /* NULL between requests. */
    exchange current;
    unsigned char padded[LWS_PRE + PIECE_SIZE];
};

void tw_request_append_encoded(tw_buffer *path, const char *text) {
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        char encoded[sizeof "%FF"];
        const bool plain = isalnum(*byte) || strchr("-._~", *byte);
        tw_buffer_append(path, encoded, (size_t)snprintf(encoded, sizeof encoded, plain ? "%c" : "%%%02X", *byte));
    }
}

static bool fail(tw_requester *requester, const char *cause) {
    if (!requester->current.failure)
        requester->current.failure = cause;
    return false;
}

static void on_deadline(lws_sorted_usec_list_t *deadline) {
    tw_requester *requester = lws_container_of(deadline, tw_requester, deadline);
    fail(requester, "it has stopped answering");
    if (requester->wsi)
        lws_set_timeout(requester->wsi, PENDING_TIMEOUT_USER_OK, LWS_TO_KILL_ASYNC);
}

static void renew_deadline(tw_requester *requester) {
    const int asked_s = requester->current.request.patience_s;
    lws_sul_schedule(requester->client.loop, 0, &requester->deadline, on_deadline,
                     (asked_s > 0 ? asked_s : TW_REQUEST_PATIENCE_S) * LWS_US_PER_SEC);
}

static bool add_headers(tw_requester *requester, struct lws *wsi, unsigned char **headers, size_t room) {
    const tw_request *request = &requester->current.request;
    unsigned char *end = *headers + room;
    if (request->size > 0) {
        lws_client_http_body_pending(wsi, true);
        lws_callback_on_writable(wsi);
    }
    if (request->content_type &&
        lws_add_http_header_by_token(wsi, WSI_TOKEN_HTTP_CONTENT_TYPE, (const unsigned char *)request->content_type,
                                     (int)strlen(request->content_type), headers, end) != 0)
        return false;
    return tw_client_add_token(wsi, requester->client.server, headers, end) &&
           lws_add_http_header_content_length(wsi, request->size, headers, end) == 0;
}

static bool send_piece(tw_requester *requester, struct lws *wsi) {
    exchange *current = &requester->current;
    const size_t left = current->request.size - current->sent;
    const size_t size = left < PIECE_SIZE ? left : PIECE_SIZE;
    if (left == 0)
        return true;
    memcpy(requester->padded + LWS_PRE, current->request.body + current->sent, size);
    current->sent += size;
    renew_deadline(requester);
    if (size < left)
        lws_callback_on_writable(wsi);
    else
        lws_client_http_body_pending(wsi, false);
    return lws_write(wsi, requester->padded + LWS_PRE, size, size < left ? LWS_WRITE_HTTP : LWS_WRITE_HTTP_FINAL) >= 0;
}

/* Returns false if the reply has no body: libwebsockets would wait for one. */
static bool begin_reply(tw_requester *requester, struct lws *wsi) {
    char length[sizeof "0"] = "";
    lws_hdr_copy(wsi, length, sizeof length, WSI_TOKEN_HTTP_CONTENT_LENGTH);
    requester->current.status = lws_http_client_http_response(wsi);
    requester->current.complete = strcmp(length, "0") == 0;
    return !requester->current.complete;
}

/* libwebsockets reads into our memory, and then calls back with the body's share of it. */
static bool read_piece(tw_requester *requester, struct lws *wsi) {
    char *piece = (char *)requester->padded + LWS_PRE;
    int size = PIECE_SIZE;
    renew_deadline(requester);
    return lws_http_client_read(wsi, &piece, &size) >= 0;
}

static bool keep_piece(tw_requester *requester, const char *bytes, size_t size) {
    if (requester->current.reply.size + size > TW_REQUEST_MAX_REPLY_SIZE)
        return fail(requester, "its reply is too large");
    tw_buffer_append(&requester->current.reply, bytes, size);
    return true;
}

/* Returns false to close the connection. */
static bool handle(tw_requester *requester, struct lws *wsi, enum lws_callback_reasons reason, void *in, size_t size) {
    switch (reason) {
    case LWS_CALLBACK_CLIENT_APPEND_HANDSHAKE_HEADER:
        return add_headers(requester, wsi, in, size);
    case LWS_CALLBACK_CLIENT_HTTP_WRITEABLE:
        return send_piece(requester, wsi);
    case LWS_CALLBACK_ESTABLISHED_CLIENT_HTTP:
        return begin_reply(requester, wsi);
    case LWS_CALLBACK_RECEIVE_CLIENT_HTTP:
        return read_piece(requester, wsi);
    case LWS_CALLBACK_RECEIVE_CLIENT_HTTP_READ:
        return keep_piece(requester, in, size);
    case LWS_CALLBACK_COMPLETED_CLIENT_HTTP:
        requester->current.complete = true;
        return false;
    case LWS_CALLBACK_CLIENT_CONNECTION_ERROR:
        return requester->current.status != 0 || fail(requester, tw_client_failure(&requester->client, in));
    case LWS_CALLBACK_WSI_DESTROY:
        if (wsi == requester->wsi && !requester->aborted) {
            requester->wsi = NULL;
            lws_cancel_service(
                requester->client.loop); /* A timer may have closed it, and the loop sleeps on after a timer. */
        }
        return true;
    default:
        return true;
    }
}

static int on_event(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in, size_t size) {
    (void)user;
    return handle(tw_client_user(wsi), wsi, reason, in, size) ? 0 : -1;
}

tw_requester *tw_requester_create(const tw_address *server, tw_error *error) {
    static const struct lws_protocols protocols[] = {
        {.name = TW_CLIENT_PROTOCOL, .callback = on_event, .tx_packet_size = PIECE_SIZE},
        {0},
    };
    tw_requester *requester = tw_memory_allocate(1, sizeof *requester);
    if (tw_client_init(&requester->client, server, protocols, requester, error))
        return requester;
    tw_requester_destroy(requester);
    return NULL;
}

void tw_requester_destroy(tw_requester *requester) {
    if (!requester)
        return;
    tw_client_clear(&requester->client);
    free(requester);
}

static tw_error_kind kind_of_status(unsigned status) {
    switch (status) {
    case 400:
        return TW_ERROR_SYNTAX;
    case 401:
    case 403:
        return TW_ERROR_FORBIDDEN;
    case 404:
        return TW_ERROR_NOT_FOUND;
    case 413:
        return TW_ERROR_TOO_LARGE;
    case 422:
        return TW_ERROR_INVALID;
    default:
        return TW_ERROR_SYSTEM;
    }
}

static bool check_outcome(const exchange *over, const tw_address *server, tw_error *error) {
    if (!over->complete)
        return tw_error_set(error, TW_ERROR_SYSTEM, "no reply from the server at %s: %s", server->authority,
                            over->failure ? over->failure : "the connection was closed");
    if (over->status == HTTP_STATUS_OK)
        return true;
    cJSON *refusal = over->reply.bytes ? tw_json_parse(over->reply.bytes, over->reply.size, error) : NULL;
    const char *message = cJSON_GetStringValue(tw_json_member(tw_json_member(refusal, "error"), "message"));
    if (message)
        tw_error_set(error, kind_of_status(over->status), "%s", message);
    else
        tw_error_set(error, kind_of_status(over->status), "the server at %s answered with HTTP status %u",
                     server->authority, over->status);
    cJSON_Delete(refusal);
    return false;
}

bool tw_requester_send(tw_requester *requester, const tw_request *request, tw_buffer *reply, tw_error *error) {
    exchange *current = &requester->current;
    *current = (exchange){.request = *request};
    renew_deadline(requester);
    if (!requester->aborted)
        tw_client_connect(&requester->client, request->verb, request->path, &requester->wsi);
    while (requester->wsi && !requester->aborted)
        lws_service(requester->client.loop, 0);
    lws_sul_cancel(&requester->deadline);
    const bool ok = check_outcome(current, requester->client.server, error);
    if (ok && reply) {
        tw_buffer_clear(reply);
        tw_buffer_append(&current->reply, "", 0); /* Even an empty body has its NUL. */
        *reply = current->reply;
        current->reply = (tw_buffer){0};
    }
    tw_buffer_clear(&current->reply);
    return ok;
}

void tw_requester_abort(tw_requester *requester) {
    requester->aborted = true;
    lws_cancel_service(requester->client.loop);
}
