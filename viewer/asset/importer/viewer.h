/* The importer's end of the wire: the viewer that started it, from which every file comes and to which every result
 * goes. If the viewer has gone, these functions end the process. */
#pragma once

#include "common/base/buffer.h"
#include "viewer/asset/wire.h"

typedef struct tw_source {
    char *name;
    char *bytes; /* Followed by a NUL. NULL if there is no such asset. */
    size_t size;
} tw_source;

typedef struct tw_viewer {
    tw_wire wire;
    tw_source *sources; /* Each file that has been asked for. */
    size_t source_count;
    tw_buffer missing; /* Names, as a list for the user. */
} tw_viewer;

/* The asset of this name. It lasts until `tw_viewer_forget`. */
tw_source tw_viewer_fetch(tw_viewer *viewer, const char *name);

/* What follows the last slash of either kind. */
const char *tw_viewer_last_part(const char *path);

/* The asset that a path or URI in a model stands for: the one named as its last part. */
tw_source tw_viewer_follow(tw_viewer *viewer, const char *reference);

/* Lists it as missing, if it is. */
void tw_viewer_miss(tw_viewer *viewer, const tw_source *source);

void tw_viewer_forget(tw_viewer *viewer);

void tw_viewer_send(const tw_viewer *viewer, const tw_message *message, const void *body);
void tw_viewer_tell(const tw_viewer *viewer, tw_message_kind kind, const char *text);
void tw_viewer_send_picture(const tw_viewer *viewer, const tw_picture *picture);
