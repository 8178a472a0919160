/* Sends files to the server with HTTP PUT, one at a time. */
#pragma once

#include "common/base/buffer.h"
#include "viewer/link/address.h"

typedef struct tw_uploader tw_uploader;

/* `server` must outlive it. */
tw_uploader *tw_uploader_create(const tw_address *server, tw_error *error);
void tw_uploader_destroy(tw_uploader *uploader);

/* Blocks until the server has answered, or has taken nothing for some seconds. */
bool tw_uploader_put(tw_uploader *uploader, const char *path, const tw_buffer *body, tw_error *error);

/* Makes the upload under way and all later ones fail at once. Safe from any thread. */
void tw_uploader_abort(tw_uploader *uploader);
