#include "viewer/app/studio.h"

#include "common/base/memory.h"

#include <stdlib.h>

bool tw_studio_open(tw_studio *studio, tw_error *error) {
    studio->context = tw_headless_create(error);
    studio->renderer = studio->context ? tw_renderer_create(error) : NULL;
    return studio->renderer != NULL;
}

void tw_studio_close(tw_studio *studio) {
    tw_renderer_destroy(studio->renderer);
    tw_headless_destroy(studio->context);
}

bool tw_studio_draw(tw_studio *studio, double time_s, bool settle, tw_error *error) {
    tw_frame frame;
    tw_frame_describe(&frame, studio->show, &studio->seat, time_s);
    frame.settle = settle;
    const tw_shelf_order order = tw_shelf_order_of(&frame.values);
    return tw_shelf_wait(studio->shelf, &order, &frame.assets, error) &&
           tw_renderer_draw(studio->renderer, &frame, error);
}

static bool encode_radiance(tw_studio *studio, tw_buffer *file, tw_error *error) {
    const tw_seat *seat = &studio->seat;
    float *rgb = tw_memory_allocate((size_t)seat->width * seat->height, 3 * sizeof *rgb);
    const bool ok = tw_renderer_read_radiance(studio->renderer, rgb, error);
    if (ok)
        tw_image_encode_pfm(rgb, seat->width, seat->height, file);
    free(rgb);
    return ok;
}

bool tw_studio_capture(tw_studio *studio, double time_s, tw_image_format format, tw_buffer *file, tw_error *error) {
    if (!tw_studio_draw(studio, time_s, true, error))
        return false;
    if (format == TW_IMAGE_PFM)
        return encode_radiance(studio, file, error);
    tw_image *image = tw_image_create(studio->seat.width, studio->seat.height);
    tw_renderer_read_pixels(studio->renderer, image->rgb);
    const bool ok = tw_image_encode(image, format, file, error);
    tw_image_destroy(image);
    return ok;
}
