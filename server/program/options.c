#include "server/program/options.h"

#include "common/base/text.h"

#include <getopt.h>
#include <math.h>
#include <string.h>

enum { DEFAULT_PORT = 7420 };

const char tw_server_options_help[] =
    "Usage: tidewire-server [--port N] [--data DIR] [--osc PORT]\n"
    "\n"
    "Holds the parameters of a Tidewire show, and serves them and the control panel over HTTP\n"
    "and WebSocket, to this machine only. Ctrl-C or SIGTERM stops it.\n"
    "\n"
    "  --port N    The port to listen on (default 7420); 0 picks a free one\n"
    "  --data DIR  Where to keep the show (default $XDG_DATA_HOME/tidewire)\n"
    "  --osc PORT  Also take OSC on this UDP port, and serve OSCQuery on the same TCP port\n"
    "  --help      Print this and exit\n"
    "  --version   Print the version and exit\n";

typedef enum flag { FLAG_PORT = 1, FLAG_DATA, FLAG_OSC, FLAG_VERSION, FLAG_HELP = 'h' } flag;

static const struct option flags[] = {
    {"port", required_argument, NULL, FLAG_PORT}, {"data", required_argument, NULL, FLAG_DATA},
    {"osc", required_argument, NULL, FLAG_OSC},   {"help", no_argument, NULL, FLAG_HELP},
    {"version", no_argument, NULL, FLAG_VERSION}, {0},
};

static bool read_port(const char *name, const char *text, int *port, tw_error *error) {
    double number;
    if (!tw_text_to_number(text, &number) || number < 0 || number > 65535 || number != floor(number))
        return tw_error_set(error, TW_ERROR_INVALID, "%s must be a whole number from 0 to 65535, but got \"%s\"", name,
                            text);
    *port = (int)number;
    return true;
}

static bool read_path(const char *name, const char *text, const char **path, tw_error *error) {
    *path = text;
    return *text || tw_error_set(error, TW_ERROR_INVALID, "%s needs a path, but got an empty one", name);
}

static bool read_flag(flag which, const char *value, tw_server_options *options, tw_error *error) {
    switch (which) {
    case FLAG_PORT:
        return read_port("--port", value, &options->port, error);
    case FLAG_DATA:
        return read_path("--data", value, &options->data, error);
    case FLAG_OSC:
        return read_port("--osc", value, &options->osc_port, error);
    case FLAG_HELP:
    case FLAG_VERSION:
        options->action = which == FLAG_HELP ? TW_SERVER_PRINT_HELP : TW_SERVER_PRINT_VERSION;
        break;
    }
    return true;
}

bool tw_server_options_read(int argc, char **argv, tw_server_options *options, tw_error *error) {
    *options = (tw_server_options){.port = DEFAULT_PORT, .osc_port = TW_SERVER_NO_PORT};
    for (int at = optind, found; (found = getopt_long(argc, argv, "+:h", flags, NULL)) != -1; at = optind) {
        if (found == ':')
            return tw_error_set(error, TW_ERROR_INVALID, "%s needs a value", argv[at]);
        if (found == '?') /* Without any value, which may be a token. */
            return tw_error_set(error, TW_ERROR_INVALID, "unknown option \"%.*s\"", (int)strcspn(argv[at], "="),
                                argv[at]);
        if (!read_flag((flag)found, optarg, options, error))
            return false;
    }
    return optind == argc || tw_error_set(error, TW_ERROR_INVALID, "unexpected argument \"%s\"", argv[optind]);
}
