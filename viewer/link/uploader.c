#include "viewer/link/uploader.h"

#include "common/base/memory.h"
#include "viewer/link/client.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { PIECE_SIZE = 64 << 10, STALL_LIMIT_S = 8 };

struct tw_uploader {
    const tw_address *server;
    struct lws_context *loop;
    atomic_bool aborted;
    struct lws *wsi; /* NULL between uploads. */
    const tw_buffer *body;
    size_t sent;
    unsigned status; /* 0 until the server answers. */
    unsigned char padded[LWS_PRE + PIECE_SIZE];
};

static bool announce_body(tw_uploader *uploader, unsigned char **headers, size_t room) {
    lws_client_http_body_pending(uploader->wsi, true);
    lws_callback_on_writable(uploader->wsi);
    return lws_add_http_header_content_length(uploader->wsi, uploader->body->size, headers, *headers + room) == 0;
}

static bool send_piece(tw_uploader *uploader) {
    const size_t left = uploader->body->size - uploader->sent;
    const size_t size = left < PIECE_SIZE ? left : PIECE_SIZE;
    if (left == 0)
        return true;
    memcpy(uploader->padded + LWS_PRE, uploader->body->bytes + uploader->sent, size);
    uploader->sent += size;
    lws_set_timeout(uploader->wsi, PENDING_TIMEOUT_USER_OK, STALL_LIMIT_S);
    if (size < left)
        lws_callback_on_writable(uploader->wsi);
    else
        lws_client_http_body_pending(uploader->wsi, false);
    return lws_write(uploader->wsi, uploader->padded + LWS_PRE, size,
                     size < left ? LWS_WRITE_HTTP : LWS_WRITE_HTTP_FINAL) >= 0;
}

static int on_event(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in, size_t size) {
    (void)user;
    tw_uploader *uploader = tw_client_user(wsi);
    switch (reason) {
    case LWS_CALLBACK_CLIENT_APPEND_HANDSHAKE_HEADER:
        return announce_body(uploader, in, size) ? 0 : -1;
    case LWS_CALLBACK_CLIENT_HTTP_WRITEABLE:
        return send_piece(uploader) ? 0 : -1;
    case LWS_CALLBACK_ESTABLISHED_CLIENT_HTTP:
        uploader->status = lws_http_client_http_response(wsi);
        return -1; /* The status is all that we want of the answer. */
    case LWS_CALLBACK_WSI_DESTROY:
        if (wsi == uploader->wsi && !uploader->aborted) {
            uploader->wsi = NULL;
            lws_cancel_service(uploader->loop); /* A timer may have closed it, and the loop sleeps on after a timer. */
        }
        return 0;
    default:
        return 0;
    }
}

tw_uploader *tw_uploader_create(const tw_address *server, tw_error *error) {
    static const struct lws_protocols protocols[] = {
        {.name = "upload", .callback = on_event, .tx_packet_size = PIECE_SIZE},
        {0},
    };
    tw_uploader *uploader = tw_memory_allocate(1, sizeof *uploader);
    uploader->server = server;
    uploader->loop = tw_client_create_loop(protocols, uploader, error);
    if (uploader->loop)
        return uploader;
    free(uploader);
    return NULL;
}

void tw_uploader_destroy(tw_uploader *uploader) {
    if (!uploader)
        return;
    lws_context_destroy(uploader->loop);
    free(uploader);
}

bool tw_uploader_put(tw_uploader *uploader, const char *path, const tw_buffer *body, tw_error *error) {
    uploader->body = body;
    uploader->sent = 0;
    uploader->status = 0;
    if (!uploader->aborted)
        tw_client_connect(uploader->loop, uploader->server, "PUT", path, &uploader->wsi);
    while (uploader->wsi && !uploader->aborted)
        lws_service(uploader->loop, 0);
    if (uploader->status == 0)
        return tw_error_set(error, TW_ERROR_SYSTEM, "the upload was cut off");
    return uploader->status == HTTP_STATUS_OK ||
           tw_error_set(error, TW_ERROR_SYSTEM, "the upload was refused with HTTP status %u", uploader->status);
}

void tw_uploader_abort(tw_uploader *uploader) {
    uploader->aborted = true;
    lws_cancel_service(uploader->loop);
}
