#include "viewer/app/offline.h"

#include "common/base/json.h"
#include "common/base/memory.h"
#include "viewer/app/bench.h"
#include "viewer/app/preset.h"
#include "viewer/display/headless.h"
#include "viewer/image/output.h"

#include <stdio.h>
#include <stdlib.h>

/* Takes over `json`. NULL stands for a failure. */
static bool print_result(cJSON *json) {
    if (!json)
        return false;
    char *text = tw_json_print(json);
    puts(text);
    free(text);
    cJSON_Delete(json);
    return true;
}

static bool encode_last_frame(tw_renderer *renderer, const tw_options *options, tw_buffer *file, tw_error *error) {
    if (options->format == TW_IMAGE_PFM) {
        float *rgb = tw_memory_allocate((size_t)options->width * options->height, 3 * sizeof *rgb);
        const bool ok = tw_renderer_read_radiance(renderer, rgb, error);
        if (ok)
            tw_image_encode_pfm(rgb, options->width, options->height, file);
        free(rgb);
        return ok;
    }
    tw_image *image = tw_image_create(options->width, options->height);
    tw_renderer_read_pixels(renderer, image->rgb);
    const bool ok = tw_image_encode(image, options->format, file, error);
    tw_image_destroy(image);
    return ok;
}

static bool render(tw_renderer *renderer, const tw_show *show, const tw_seat *seat, const tw_options *options,
                   tw_error *error) {
    tw_frame frame;
    tw_frame_describe(&frame, show, seat, options->time_s);
    frame.settle = true;
    tw_buffer file = {0};
    const bool ok = tw_renderer_draw(renderer, &frame, error) && encode_last_frame(renderer, options, &file, error) &&
                    tw_output_write(options->output, &file, error);
    tw_buffer_clear(&file);
    return ok;
}

static bool run_on_gpu(const tw_show *show, const tw_seat *seat, const tw_options *options, tw_error *error) {
    tw_headless *context = tw_headless_create(error);
    tw_renderer *renderer = context ? tw_renderer_create(error) : NULL;
    bool ok = renderer != NULL;
    if (ok && options->mode == TW_MODE_RENDER)
        ok = render(renderer, show, seat, options, error);
    else if (ok)
        ok = print_result(tw_bench_run(renderer, show, seat, options->time_s, options->bench_frames, error));
    tw_renderer_destroy(renderer);
    tw_headless_destroy(context);
    return ok;
}

static bool run(const tw_show *show, const tw_options *options, tw_error *error) {
    tw_seat seat = {.viewer = "offline", .width = options->width, .height = options->height};
    if (show->wall) {
        seat.screen = tw_wall_find_screen(show->wall, options->screen, error);
        if (!seat.screen)
            return tw_error_prefix(error, "--screen");
    }
    if (options->mode != TW_MODE_PRINT_PARAMS)
        return run_on_gpu(show, &seat, options, error);
    tw_values values;
    tw_show_evaluate(show, NULL, options->time_s, &values);
    return print_result(tw_values_to_json(&values));
}

bool tw_offline_run(const tw_options *options, tw_error *error) {
    tw_show *show = tw_preset_load(options, error);
    const bool ok = show && run(show, options, error);
    tw_show_destroy(show);
    return ok;
}
