#include "viewer/app/options.h"

#include "common/base/memory.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SIDE = 16384, MAX_BENCH_FRAMES = 1000000 };

/* About 300 years, over which a double still resolves 2 microseconds. */
static const double max_time_s = 1e10;

const char tw_options_help[] =
    "Usage: tidewire-viewer --render OUT | --print-params | --bench FRAMES  [PICTURE FLAGS]\n"
    "\n"
    "Offline:\n"
    "  --render OUT            Draw one frame into a .png, .jpg or .pfm (linear radiance) file\n"
    "  --print-params          Print every value as one JSON object; needs no OpenGL\n"
    "  --bench FRAMES          Time that many frames and print the figures as JSON\n"
    "  --time SECONDS          The show time (default 0)\n"
    "\n"
    "The picture:\n"
    "  --size WxH              In pixels (default 1280x720)\n"
    "  --look NAME|FILE        Apply a built-in look or a look file; may be repeated\n"
    "  --set KEY=VALUE         Set a value, after all looks; may be repeated\n"
    "  --wall COLSxROWS|FILE   A grid of screens, or a wall file\n"
    "  --screen NAME           Which screen of the wall to draw\n"
    "\n"
    "  --help                  Print this and exit\n"
    "  --version               Print the version and exit\n";

typedef enum flag {
    FLAG_RENDER = 1,
    FLAG_PRINT_PARAMS,
    FLAG_BENCH,
    FLAG_TIME,
    FLAG_SIZE,
    FLAG_LOOK,
    FLAG_SET,
    FLAG_WALL,
    FLAG_SCREEN,
    FLAG_HELP,
    FLAG_VERSION,
} flag;

static const struct option flags[] = {
    {"render", required_argument, NULL, FLAG_RENDER}, {"print-params", no_argument, NULL, FLAG_PRINT_PARAMS},
    {"bench", required_argument, NULL, FLAG_BENCH},   {"time", required_argument, NULL, FLAG_TIME},
    {"size", required_argument, NULL, FLAG_SIZE},     {"look", required_argument, NULL, FLAG_LOOK},
    {"set", required_argument, NULL, FLAG_SET},       {"wall", required_argument, NULL, FLAG_WALL},
    {"screen", required_argument, NULL, FLAG_SCREEN}, {"help", no_argument, NULL, FLAG_HELP},
    {"version", no_argument, NULL, FLAG_VERSION},     {0},
};

static bool read_size(const char *text, tw_options *options, tw_error *error) {
    return (tw_options_read_pair(text, &options->width, &options->height) && options->width >= 1 &&
            options->width <= MAX_SIDE && options->height >= 1 && options->height <= MAX_SIDE) ||
           tw_error_set(error, TW_ERROR_INVALID, "--size must be WxH, each from 1 to %d, but got \"%s\"", MAX_SIDE,
                        text);
}

static bool read_time(const char *text, double *time_s, tw_error *error) {
    return (tw_text_to_number(text, time_s) && *time_s >= 0 && *time_s <= max_time_s) ||
           tw_error_set(error, TW_ERROR_INVALID, "--time must be seconds from 0 to %g, but got \"%s\"", max_time_s,
                        text);
}

static bool read_frames(const char *text, int *frames, tw_error *error) {
    double number;
    if (!tw_text_to_number(text, &number) || number < 1 || number > MAX_BENCH_FRAMES || number != floor(number))
        return tw_error_set(error, TW_ERROR_INVALID, "--bench must be a whole number from 1 to %d, but got \"%s\"",
                            MAX_BENCH_FRAMES, text);
    *frames = (int)number;
    return true;
}

static bool read_output(const char *path, tw_options *options, tw_error *error) {
    const char *dot = strrchr(path, '.');
    options->output = path;
    return (dot && tw_image_find_format(dot + 1, &options->format)) ||
           tw_error_set(error, TW_ERROR_INVALID, "--render must name a .png, .jpg or .pfm file, but got \"%s\"", path);
}

static bool choose_mode(tw_options *options, tw_mode mode, tw_error *error) {
    if (options->mode != TW_MODE_LIVE)
        return tw_error_set(error, TW_ERROR_INVALID, "give only one of --render, --print-params and --bench");
    options->mode = mode;
    return true;
}

static void append(const char **list, const char *item) {
    while (*list)
        list++;
    *list = item;
}

static bool read_flag(flag which, const char *value, tw_options *options, tw_error *error) {
    switch (which) {
    case FLAG_RENDER:
        return choose_mode(options, TW_MODE_RENDER, error) && read_output(value, options, error);
    case FLAG_PRINT_PARAMS:
        return choose_mode(options, TW_MODE_PRINT_PARAMS, error);
    case FLAG_BENCH:
        return choose_mode(options, TW_MODE_BENCH, error) && read_frames(value, &options->bench_frames, error);
    case FLAG_TIME:
        return read_time(value, &options->time_s, error);
    case FLAG_SIZE:
        return read_size(value, options, error);
    case FLAG_LOOK:
    case FLAG_SET:
        append(which == FLAG_LOOK ? options->looks : options->assignments, value);
        break;
    case FLAG_WALL:
        options->wall = value;
        break;
    case FLAG_SCREEN:
        options->screen = value;
        break;
    case FLAG_HELP:
    case FLAG_VERSION:
        options->mode = which == FLAG_HELP ? TW_MODE_HELP : TW_MODE_VERSION;
        break;
    }
    return true;
}

static bool read_arguments(int argc, char **argv, tw_options *options, tw_error *error) {
    for (int at = optind, found; (found = getopt_long(argc, argv, "+:", flags, NULL)) != -1; at = optind) {
        if (found == ':')
            return tw_error_set(error, TW_ERROR_INVALID, "%s needs a value", argv[at]);
        if (found == '?')
            return tw_error_set(error, TW_ERROR_INVALID, "unknown option \"%s\"", argv[at]);
        if (!read_flag((flag)found, optarg, options, error))
            return false;
        if (found == FLAG_HELP || found == FLAG_VERSION)
            return true;
    }
    if (optind < argc)
        return tw_error_set(error, TW_ERROR_INVALID, "unexpected argument \"%s\"", argv[optind]);
    if (options->mode == TW_MODE_LIVE)
        return tw_error_set(error, TW_ERROR_INVALID, "give one of --render, --print-params and --bench");
    return !options->wall == !options->screen ||
           tw_error_set(error, TW_ERROR_INVALID, "offline, --wall and --screen go together");
}

tw_options *tw_options_create(int argc, char **argv, tw_error *error) {
    tw_options *options = tw_memory_allocate(1, sizeof *options);
    *options = (tw_options){
        .width = 1280,
        .height = 720,
        .looks = tw_memory_allocate((size_t)argc + 1, sizeof *options->looks),
        .assignments = tw_memory_allocate((size_t)argc + 1, sizeof *options->assignments),
    };
    if (read_arguments(argc, argv, options, error))
        return options;
    tw_options_destroy(options);
    return NULL;
}

void tw_options_destroy(tw_options *options) {
    if (!options)
        return;
    free(options->looks);
    free(options->assignments);
    free(options);
}

bool tw_options_read_pair(const char *text, int *first, int *second) {
    char digits[2][10];
    int end = 0;
    if (sscanf(text, "%9[0-9]%*1[xX]%9[0-9]%n", digits[0], digits[1], &end) != 2 || text[end] != '\0')
        return false;
    *first = (int)strtol(digits[0], NULL, 10);
    *second = (int)strtol(digits[1], NULL, 10);
    return true;
}
