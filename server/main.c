/* tidewire-server: holds the show, and serves it to viewers, panels and scripts. */
#include "common/base/log.h"
#include "server/net/listener.h"
#include "server/osc/osc.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

extern const tw_bundle tw_panel_files;

enum { DEFAULT_PORT = 7420, NO_PORT = -1, EXIT_USAGE = 2 };

static const char help[] = "Usage: tidewire-server [--port N] [--osc PORT]\n"
                           "\n"
                           "Holds the parameters of a Tidewire show, and serves them and the control panel over HTTP\n"
                           "and WebSocket, to this machine only. Ctrl-C or SIGTERM stops it.\n"
                           "\n"
                           "  --port N    The port to listen on (default 7420); 0 picks a free one\n"
                           "  --osc PORT  Also take OSC on this UDP port, and serve OSCQuery on the same TCP port\n"
                           "  --help      Print this and exit\n"
                           "  --version   Print the version and exit\n";

typedef struct options {
    enum { SERVE, PRINT_HELP, PRINT_VERSION } action;
    int port;
    int osc_port; /* Or NO_PORT. */
} options;

static bool read_port(const char *option, const char *text, int *port, tw_error *error) {
    double number;
    if (!tw_text_to_number(text, &number) || number < 0 || number > 65535 || number != floor(number))
        return tw_error_set(error, TW_ERROR_INVALID, "%s must be a whole number from 0 to 65535, but got \"%s\"",
                            option, text);
    *port = (int)number;
    return true;
}

static bool read_options(int argc, char **argv, options *chosen, tw_error *error) {
    static const struct option known[] = {
        {"port", required_argument, NULL, 'p'},
        {"osc", required_argument, NULL, 'o'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},
        {0},
    };
    *chosen = (options){.port = DEFAULT_PORT, .osc_port = NO_PORT};
    for (int at = optind, option; (option = getopt_long(argc, argv, "+:h", known, NULL)) != -1; at = optind) {
        if (option == 'h' || option == 'v')
            chosen->action = option == 'h' ? PRINT_HELP : PRINT_VERSION;
        else if (option == ':')
            return tw_error_set(error, TW_ERROR_INVALID, "%s needs a value", argv[at]);
        else if (option != 'p' && option != 'o')
            return tw_error_set(error, TW_ERROR_INVALID, "unknown option \"%s\"", argv[at]);
        else if (option == 'p' ? !read_port("--port", optarg, &chosen->port, error)
                               : !read_port("--osc", optarg, &chosen->osc_port, error))
            return false;
    }
    return optind == argc || tw_error_set(error, TW_ERROR_INVALID, "unexpected argument \"%s\"", argv[optind]);
}

static void announce(const tw_listener *listener, const tw_osc *osc) {
    if (osc)
        tw_log(TW_LOG_INFO, "OSC and OSCQuery are on " TW_LISTENER_ADDRESS ":%d", tw_osc_port(osc));
    printf("listening on http://" TW_LISTENER_ADDRESS ":%d\n", tw_listener_port(listener));
    fflush(stdout);
}

static bool serve(const options *chosen, tw_error *error) {
    tw_hub *hub = tw_hub_create();
    tw_osc *osc = chosen->osc_port == NO_PORT ? NULL : tw_osc_create(hub);
    tw_listener *listener = tw_listener_create(hub, &tw_panel_files, chosen->port, error);
    bool ok = listener && (!osc || tw_osc_listen(osc, listener, chosen->osc_port, error));
    if (ok) {
        announce(listener, osc);
        ok = tw_listener_run(listener, error);
    }
    tw_listener_destroy(listener);
    tw_osc_destroy(osc);
    tw_hub_destroy(hub);
    return ok;
}

int main(int argc, char **argv) {
    options chosen;
    tw_error error;
    if (!read_options(argc, argv, &chosen, &error)) {
        tw_log(TW_LOG_ERROR, "%s; see --help", error.message);
        return EXIT_USAGE;
    }
    if (chosen.action != SERVE) {
        fputs(chosen.action == PRINT_HELP ? help : "tidewire-server " TW_VERSION "\n", stdout);
        return EXIT_SUCCESS;
    }
    if (!serve(&chosen, &error)) {
        tw_log(TW_LOG_ERROR, "%s", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
