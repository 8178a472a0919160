/* tidewire-server: holds the show, and serves it to viewers, panels and scripts. */
#include "common/base/log.h"
#include "server/net/listener.h"
#include "server/osc/osc.h"
#include "server/program/folder.h"
#include "server/program/options.h"
#include "server/program/welcome.h"
#include "server/store/store.h"

#include <stdio.h>
#include <stdlib.h>

extern const tw_bundle tw_panel_files;

enum { EXIT_USAGE = 2 };

static bool serve_hub(tw_hub *hub, const tw_server_options *chosen, const tw_policy *policy, tw_error *error) {
    const bool wants_osc = chosen->osc_port != TW_SERVER_NO_PORT;
    tw_osc *osc = wants_osc ? tw_osc_create(hub, &chosen->osc_senders, chosen->hosts) : NULL;
    tw_listener *listener = tw_listener_create(hub, &tw_panel_files, policy, chosen->port, error);
    bool ok = listener && (!osc || tw_osc_listen(osc, listener, chosen->osc_port, error));
    if (ok) {
        tw_welcome_print(policy, tw_listener_port(listener));
        ok = tw_listener_run(listener, error);
    }
    tw_listener_destroy(listener);
    tw_osc_destroy(osc);
    return ok;
}

static bool serve_guarded(tw_hub *hub, const tw_server_options *chosen, const char *folder, tw_error *error) {
    const bool wants_tokens = chosen->lan || *chosen->token;
    tw_certificate *certificate =
        chosen->tls_cert ? tw_certificate_create(chosen->tls_cert, chosen->tls_key, error) : NULL;
    if (chosen->tls_cert && !certificate)
        return false;
    tw_tokens *tokens = wants_tokens ? tw_tokens_create(folder, chosen->token, error) : NULL;
    const tw_policy policy = {.lan = chosen->lan, .tokens = tokens, .certificate = certificate, .names = chosen->hosts};
    const bool ok = (tokens || !wants_tokens) && serve_hub(hub, chosen, &policy, error);
    tw_tokens_destroy(tokens);
    tw_certificate_destroy(certificate);
    return ok;
}

static bool serve(const tw_server_options *chosen, tw_error *error) {
    char *folder = tw_folder_prepare(chosen->data, error);
    if (!folder)
        return false;
    tw_hub *hub = tw_hub_create();
    tw_store *store = tw_store_open(folder, hub, error);
    const bool ok = store && serve_guarded(hub, chosen, folder, error);
    tw_store_close(store);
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
