/* The renderer as the offline jobs use it: one seat at one show, drawn for any time, with no display. */
#pragma once

#include "viewer/asset/shelf.h"
#include "viewer/display/headless.h"
#include "viewer/image/image.h"
#include "viewer/state/frame.h"

/* Set `show`, `seat` and `shelf`, and leave the rest zero. */
typedef struct tw_studio {
    const tw_show *show;
    tw_seat seat;
    tw_shelf *shelf;
    tw_headless *context;
    tw_renderer *renderer;
} tw_studio;

/* Close it even if this fails. */
bool tw_studio_open(tw_studio *studio, tw_error *error);
void tw_studio_close(tw_studio *studio);

/* Waits for the assets that the frame names, and fails if one does. */
bool tw_studio_draw(tw_studio *studio, double time_s, bool settle, tw_error *error);

/* Draws a settled frame, and appends it to `file`. */
bool tw_studio_capture(tw_studio *studio, double time_s, tw_image_format format, tw_buffer *file, tw_error *error);
