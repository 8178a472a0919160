#include "viewer/state/frame.h"

#include <stdio.h>

void tw_frame_describe(tw_frame *frame, const tw_show *show, const tw_seat *seat, double time_s) {
    *frame = (tw_frame){.show_time_s = time_s, .scene_time_s = tw_show_scene_time(show, time_s)};
    tw_show_evaluate(show, seat->viewer, time_s, &frame->values);
    const double fov_deg = tw_values_number(&frame->values, TW_PARAM_CAMERA_FOV);
    tw_view_init(&frame->view, show->wall, seat->screen, fov_deg, seat->width, seat->height);
    if (!seat->screen)
        snprintf(frame->view.name, sizeof frame->view.name, "%s", seat->viewer);
}
