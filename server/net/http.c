#include "server/net/http.h"

#include "common/base/json.h"
#include "common/base/memory.h"
#include "server/api/methods.h"
#include "server/api/routes.h"
#include "server/net/access.h"
#include "server/net/chunked.h"
#include "server/net/reply.h"
#include "server/net/site.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { REPLY_TIMEOUT_S = 60 }; /* For a client to take its reply. */

typedef enum body_state { BODY_COMPLETE, BODY_COUNTED, BODY_CHUNKED } body_state;

/* One request and its reply. */
typedef struct exchange {
    struct lws *wsi;
    const tw_route *route;
    cJSON *fields; /* From the path and the query. */
    body_state expected;
    tw_chunked chunked;
    tw_buffer body;
    tw_frame_request frame;
    bool replied;
} exchange;

typedef struct header {
    char text[128]; /* Empty if it was not sent. */
} header;

/* NULL until a request has begun, and for a WebSocket. */
static exchange *exchange_of(struct lws *wsi) {
    return lws_get_opaque_user_data(wsi);
}

/* One that is too long to be any that we accept reads as "...". */
static header read_header(struct lws *wsi, enum lws_token_indexes token) {
    header value = {""};
    return lws_hdr_copy(wsi, value.text, sizeof value.text, token) < 0 ? (header){"..."} : value;
}

/* HEAD is a GET whose reply leaves out the body. */
static const char *read_verb(struct lws *wsi) {
    static const struct {
        enum lws_token_indexes token;
        const char *verb;
    } verbs[] = {
        {WSI_TOKEN_GET_URI, "GET"},   {WSI_TOKEN_HEAD_URI, "GET"},    {WSI_TOKEN_PUT_URI, "PUT"},
        {WSI_TOKEN_POST_URI, "POST"}, {WSI_TOKEN_PATCH_URI, "PATCH"}, {WSI_TOKEN_DELETE_URI, "DELETE"},
    };
    for (size_t i = 0; i < TW_COUNT(verbs); i++) {
        if (lws_hdr_total_length(wsi, verbs[i].token) > 0)
            return verbs[i].verb;
    }
    return "OPTIONS";
}

bool tw_http_admit(struct lws *wsi, tw_error *error) {
    const tw_site *site = tw_site_of(wsi);
    if (site->connection_count > site->connection_limit)
        return tw_error_set(error, TW_ERROR_SYSTEM, "the server is at its limit of %d connections",
                            site->connection_limit);
    return tw_access_check(read_header(wsi, WSI_TOKEN_HOST).text, read_header(wsi, WSI_TOKEN_ORIGIN).text, error);
}

/* The connection closes when it is next writable, which is once the reply has gone. */
static void finish(exchange *self) {
    self->replied = true;
    tw_buffer_clear(&self->body);
    lws_rx_flow_control(self->wsi, true);
    lws_set_timeout(self->wsi, PENDING_TIMEOUT_USER_OK, REPLY_TIMEOUT_S);
    lws_callback_on_writable(self->wsi);
}

static void reply(exchange *self, const char *extension, const char *body, size_t size) {
    tw_reply_send(self->wsi, &(tw_reply){.status = 200, .extension = extension, .body = body, .size = size});
    finish(self);
}

static void refuse(exchange *self, const tw_error *error) {
    tw_reply_refuse(self->wsi, tw_reply_status(error), NULL, error);
    finish(self);
}

/* `verbs` are those that the path does have. */
static void refuse_path(exchange *self, const char *path, const char *verbs) {
    tw_error error;
    if (*verbs) {
        tw_error_set(&error, TW_ERROR_INVALID, "%.200s takes %s, not %s", path, verbs, read_verb(self->wsi));
        tw_reply_refuse(self->wsi, 405, verbs, &error);
        finish(self);
    } else {
        tw_error_set(&error, TW_ERROR_NOT_FOUND, "there is nothing at %.200s", path);
        refuse(self, &error);
    }
}

static void on_frame_image(tw_frame_request *frame, const char *bytes, size_t size) {
    reply(lws_container_of(frame, exchange, frame), frame->order.format, bytes, size);
}

static void on_frame_failure(tw_frame_request *frame, const tw_error *error) {
    refuse(lws_container_of(frame, exchange, frame), error);
}

static bool request_frame(exchange *self, tw_error *error) {
    self->frame =
        (tw_frame_request){.order = self->route->frame, .on_image = on_frame_image, .on_failure = on_frame_failure};
    if (!tw_method_request_frame(tw_site_of(self->wsi)->hub, self->fields, &self->frame, error))
        return false;
    /* Left alone, libwebsockets would soon close an unanswered request, and would spin if the client hung up first. */
    lws_set_timeout(self->wsi, PENDING_TIMEOUT_USER_OK, TW_FRAME_TIMEOUT_S + REPLY_TIMEOUT_S);
    lws_rx_flow_control(self->wsi, false);
    lws_set_timer_usecs(self->wsi, TW_FRAME_TIMEOUT_S * LWS_US_PER_SEC);
    return true;
}

static void give_up_on_frame(exchange *self) {
    char cause[32];
    snprintf(cause, sizeof cause, "it took over %d s", TW_FRAME_TIMEOUT_S);
    if (!self->replied)
        tw_frame_fail(&self->frame, cause);
}

static tw_frame_request *find_awaited_frame(const exchange *self, tw_error *error) {
    return tw_frames_find(&tw_site_of(self->wsi)->hub->frames, tw_json_member(self->fields, "id")->valuestring, error);
}

static bool deliver_frame(exchange *self, tw_error *error) {
    tw_frame_request *frame = find_awaited_frame(self, error);
    if (!frame)
        return false;
    tw_frame_deliver(frame, self->body.bytes, self->body.size);
    reply(self, "json", "{}", 2);
    return true;
}

static bool call_method(exchange *self, tw_error *error) {
    char *text =
        tw_route_call(self->route, tw_site_of(self->wsi)->hub, self->fields, self->body.bytes, self->body.size, error);
    if (!text)
        return false;
    reply(self, "json", text, strlen(text));
    free(text);
    return true;
}

/* The whole request is in. */
static void complete(exchange *self) {
    static bool (*const handlers[])(exchange *, tw_error *) = {
        [TW_ROUTE_METHOD] = call_method,
        [TW_ROUTE_FRAME_REQUEST] = request_frame,
        [TW_ROUTE_FRAME_DELIVERY] = deliver_frame,
    };
    tw_error error;
    self->expected = BODY_COMPLETE;
    if (self->replied)
        finish(self);
    else if (!handlers[self->route->kind](self, &error))
        refuse(self, &error);
}

static bool check_body_size(const exchange *self, size_t size, tw_error *error) {
    const size_t limit = self->route->kind == TW_ROUTE_FRAME_DELIVERY ? TW_FRAME_MAX_SIZE : TW_JSON_MAX_SIZE;
    return size <= limit ||
           tw_error_set(error, TW_ERROR_TOO_LARGE, "the body is larger than the limit of %zu MiB", limit >> 20);
}

static void receive_body(exchange *self, const char *bytes, size_t size) {
    if (self->expected == BODY_COMPLETE)
        return;
    tw_error error;
    bool ok = true;
    if (self->expected == BODY_COUNTED)
        tw_buffer_append(&self->body, bytes, size);
    else
        ok = tw_chunked_feed(&self->chunked, bytes, size, &self->body, &error);
    if (self->replied)
        tw_buffer_clear(&self->body);
    else if (!ok || !check_body_size(self, self->body.size, &error))
        refuse(self, &error);
    if (!ok || self->chunked.state == TW_CHUNKED_DONE)
        complete(self);
}

/* Returns false for a chunked body, which has then run past the most that libwebsockets will read. */
static bool end_body(exchange *self) {
    if (self->expected == BODY_COUNTED)
        complete(self);
    return self->expected == BODY_COMPLETE;
}

/* libwebsockets reports the end of a body only if it has a length above 0, so the other cases are ours to end. */
static bool read_framing(exchange *self, size_t *size, tw_error *error) {
    const header length = read_header(self->wsi, WSI_TOKEN_HTTP_CONTENT_LENGTH);
    const header encoding = read_header(self->wsi, WSI_TOKEN_HTTP_TRANSFER_ENCODING);
    if (length.text[strspn(length.text, "0123456789")] != '\0')
        return tw_error_set(error, TW_ERROR_SYNTAX, "Content-Length must be a number, but got \"%s\"", length.text);
    if (*encoding.text && (*length.text || strcasecmp(encoding.text, "chunked") != 0))
        return tw_error_set(error, TW_ERROR_SYNTAX, "a body has a Content-Length or is chunked, and nothing else");
    const bool verb_has_body = read_verb(self->wsi)[0] == 'P'; /* PUT, PATCH and POST */
    *size = strtoull(length.text, NULL, 10);
    if (*size > 0)
        self->expected = BODY_COUNTED;
    else if (*encoding.text && verb_has_body)
        self->expected = BODY_CHUNKED;
    return true;
}

/* libwebsockets turns the nothing after a last ? or & into "/". */
static bool is_blank(const char *argument) {
    return *argument == '\0' || strcmp(argument, "/") == 0;
}

static bool read_query(exchange *self, tw_error *error) {
    const int size = lws_hdr_total_length(self->wsi, WSI_TOKEN_HTTP_URI_ARGS) + 2;
    char *argument = tw_memory_allocate((size_t)size, 1);
    bool ok = true;
    for (int i = 0; ok && lws_hdr_copy_fragment(self->wsi, argument, size, WSI_TOKEN_HTTP_URI_ARGS, i) >= 0; i++)
        ok = is_blank(argument) || tw_route_add_query(self->route, argument, self->fields, error);
    free(argument);
    return ok;
}

static void serve_panel(exchange *self, const char *path) {
    const tw_bundle_file *file = tw_bundle_find(tw_site_of(self->wsi)->panel, path[1] ? path + 1 : "index.html");
    if (!file || strcmp(read_verb(self->wsi), "GET") != 0) {
        refuse_path(self, path, file ? "GET" : "");
        return;
    }
    const char *dot = strrchr(file->name, '.');
    reply(self, dot ? dot + 1 : "", file->data, file->size);
}

static void serve_route(exchange *self, const char *path, size_t body_size) {
    char verbs[TW_ROUTE_VERBS_SIZE];
    tw_error error;
    self->route = tw_route_find(read_verb(self->wsi), path + strlen(TW_API_PREFIX), self->fields, verbs);
    if (!self->route)
        refuse_path(self, path, verbs);
    else if (!read_query(self, &error) || !check_body_size(self, body_size, &error) ||
             (self->route->kind == TW_ROUTE_FRAME_DELIVERY && !find_awaited_frame(self, &error)))
        refuse(self, &error);
    else if (self->expected == BODY_COMPLETE)
        complete(self);
    else if (strcasecmp(read_header(self->wsi, WSI_TOKEN_HTTP_EXPECT).text, "100-continue") == 0)
        tw_reply_continue(self->wsi);
}

/* Two ways in which libwebsockets would turn one name into another. It ends a path at a bare & or ;, though `size`
 * counts the rest. And it takes an encoded line break for the end of the line, so it never sees the HTTP version. */
static bool check_path(struct lws *wsi, const char *path, size_t size, tw_error *error) {
    if (strlen(path) != size)
        return tw_error_set(error, TW_ERROR_SYNTAX, "in a path, write & as %%26 and ; as %%3B");
    if (lws_hdr_total_length(wsi, WSI_TOKEN_HTTP) == 0)
        return tw_error_set(error, TW_ERROR_INVALID, "the address holds a line break, which is a control character");
    return true;
}

static void begin(struct lws *wsi, const char *path, size_t path_size) {
    exchange *self = tw_memory_allocate(1, sizeof *self);
    self->wsi = wsi;
    self->fields = cJSON_CreateObject();
    lws_set_opaque_user_data(wsi, self);
    size_t body_size = 0;
    tw_error error;
    if (!read_framing(self, &body_size, &error) || !tw_http_admit(wsi, &error) ||
        !check_path(wsi, path, path_size, &error))
        refuse(self, &error);
    else if (strncmp(path, TW_API_PREFIX, strlen(TW_API_PREFIX)) == 0)
        serve_route(self, path, body_size);
    else
        serve_panel(self, path);
}

/* A refused body is read to its end: closing on unread bytes would reset the connection and lose the reply. */
static bool is_over(const exchange *self) {
    return self && self->replied && self->expected == BODY_COMPLETE;
}

static void destroy(exchange *self) {
    if (!self)
        return;
    tw_frame_cancel(&self->frame);
    tw_buffer_clear(&self->body);
    cJSON_Delete(self->fields);
    free(self);
}

bool tw_http_confirm_upgrade(struct lws *wsi, char *protocol, const char *path) {
    if (strcasecmp(protocol, "websocket") != 0) {
        /* An offer of HTTP/2. libwebsockets can only take it or fail the request, unless it finds the offer blank. */
        protocol[0] = '\0';
        return true;
    }
    tw_error error;
    if (tw_http_admit(wsi, &error)) {
        if (strcmp(read_header(wsi, WSI_TOKEN_GET_URI).text, path) == 0)
            return true;
        tw_error_set(&error, TW_ERROR_NOT_FOUND, "the WebSocket is at %s", path);
    }
    tw_reply_refuse(wsi, tw_reply_status(&error), NULL, &error);
    return false;
}

bool tw_http_handle(struct lws *wsi, enum lws_callback_reasons reason, void *in, size_t size) {
    switch (reason) {
    case LWS_CALLBACK_HTTP_CONFIRM_UPGRADE:
        return tw_http_confirm_upgrade(wsi, in, TW_API_PREFIX "/ws");
    case LWS_CALLBACK_HTTP:
        begin(wsi, in, size);
        return true;
    case LWS_CALLBACK_HTTP_BODY:
        receive_body(exchange_of(wsi), in, size);
        return true;
    case LWS_CALLBACK_HTTP_BODY_COMPLETION:
        return end_body(exchange_of(wsi));
    case LWS_CALLBACK_TIMER:
        give_up_on_frame(exchange_of(wsi));
        return true;
    case LWS_CALLBACK_HTTP_WRITEABLE:
        return !is_over(exchange_of(wsi));
    case LWS_CALLBACK_WSI_DESTROY:
        destroy(exchange_of(wsi));
        return true;
    default:
        return true;
    }
}
