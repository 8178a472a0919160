/* tidewire-server: holds the show, and serves it to viewers, panels and scripts. */
#include "common/base/log.h"
#include "server/net/listener.h"
#include "server/osc/osc.h"
#include "server/program/folder.h"
#include "server/program/options.h"

#include <stdio.h>
#include <stdlib.h>

extern const tw_bundle tw_panel_files;

enum { EXIT_USAGE = 2 };

static void announce(const tw_listener *listener, const tw_osc *osc) {
    if (osc)
        tw_log(TW_LOG_INFO, "OSC and OSCQuery are on " TW_LISTENER_ADDRESS ":%d", tw_osc_port(osc));
    printf("listening on http://" TW_LISTENER_ADDRESS ":%d\n", tw_listener_port(listener));
    fflush(stdout);
}

static bool serve(const tw_server_options *chosen, tw_error *error) {
    char *folder = tw_folder_prepare(chosen->data, error);
    if (!folder)
        return false;
    tw_hub *hub = tw_hub_create();
    tw_osc *osc = chosen->osc_port == TW_SERVER_NO_PORT ? NULL : tw_osc_create(hub);
    tw_listener *listener = tw_listener_create(hub, &tw_panel_files, chosen->port, error);
    bool ok = listener && (!osc || tw_osc_listen(osc, listener, chosen->osc_port, error));
    if (ok) {
        announce(listener, osc);
        ok = tw_listener_run(listener, error);
    }
    tw_listener_destroy(listener);
    tw_osc_destroy(osc);
    tw_hub_destroy(hub);
    free(folder);
    return ok;
}

int main(int argc, char **argv) {
    tw_server_options chosen;
    tw_error error;
    if (!tw_server_options_read(argc, argv, &chosen, &error)) {
        tw_log(TW_LOG_ERROR, "%s; see --help", error.message);
        return EXIT_USAGE;
    }
    if (chosen.action != TW_SERVER_SERVE) {
        fputs(chosen.action == TW_SERVER_PRINT_HELP ? tw_server_options_help : "tidewire-server " TW_VERSION "\n",
              stdout);
        return EXIT_SUCCESS;
    }
    if (!serve(&chosen, &error)) {
        tw_log(TW_LOG_ERROR, "%s", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
