#include "server/net/listener.h"

#include "common/base/log.h"
#include "common/base/memory.h"
#include "server/net/http.h"
#include "server/net/site.h"
#include "server/net/websocket.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/signalfd.h>

enum {
    SPARE_CONNECTIONS = 32, /* Accepted past the limit, only to be told so. */
    SPARE_DESCRIPTORS = 32, /* For all that is not a connection. */
    WRITE_SIZE = 256 << 10,
    HEAD_SIZE = 32 << 10, /* Browsers send the cookies of every other program on localhost. */
    STALL_TIMEOUT_S = 10, /* For a request that has stopped coming. */
};

struct tw_listener {
    tw_site site;
    struct lws_context *context;
    struct lws_vhost *vhost;
    lws_sorted_usec_list_t alarm; /* For the next cue that is due. */
};

bool tw_listener_count(struct lws *wsi, enum lws_callback_reasons reason) {
    switch (reason) {
    case LWS_CALLBACK_FILTER_NETWORK_CONNECTION:
        return tw_site_of(wsi)->connection_count < tw_site_of(wsi)->connection_limit + SPARE_CONNECTIONS;
    case LWS_CALLBACK_WSI_CREATE:
        tw_site_of(wsi)->connection_count++;
        return true;
    case LWS_CALLBACK_WSI_DESTROY:
        tw_site_of(wsi)->connection_count--;
        return true;
    case LWS_CALLBACK_RAW_ADOPT: /* A CONNECT request, which would stay open for ever. */
        return false;
    default:
        return true;
    }
}

/* HTTP, WebSocket and the signals share one protocol, as libwebsockets moves a connection between several at will.
 * Each transport passes over the reasons that are not its own. */
static int dispatch(struct lws *wsi, enum lws_callback_reasons reason, void *user, void *in, size_t size) {
    if (reason == LWS_CALLBACK_RAW_RX_FILE)
        tw_site_of(wsi)->stopping = true;
    const bool ok = tw_listener_count(wsi, reason) && tw_http_handle(wsi, reason, in, size) &&
                    tw_websocket_handle(wsi, reason, user, in, size);
    return ok ? 0 : -1;
}

static const struct lws_protocols protocols[] = {
    {.name = "tidewire", .callback = dispatch, .per_session_data_size = sizeof(void *), .tx_packet_size = WRITE_SIZE},
    {0},
};

/* Returns how many connections there is room for. libwebsockets spins once `accept` runs out of descriptors, so we
 * refuse connections before that. It also sizes its tables by this limit, so a huge one is lowered. */
static int reserve_descriptors(void) {
    const rlim_t spare = SPARE_CONNECTIONS + SPARE_DESCRIPTORS;
    const rlim_t wanted = TW_LISTENER_MAX_CONNECTIONS + spare;
    struct rlimit limit = {0};
    getrlimit(RLIMIT_NOFILE, &limit);
    limit.rlim_cur = wanted < limit.rlim_max ? wanted : limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
    const int room = (int)limit.rlim_cur - (int)spare;
    if (room < TW_LISTENER_MAX_CONNECTIONS)
        tw_log(TW_LOG_WARNING, "the limit on open files leaves room for only %d connections", room);
    return room;
}

static struct lws_context_creation_info describe_port(int port, const struct lws_protocols *served, void *user) {
    static const lws_retry_bo_t no_idle_check = {0}; /* Sessions have their own. */
    return (struct lws_context_creation_info){
        .iface = TW_LISTENER_ADDRESS,
        .port = port,
        /* Without the first two, `iface` is ignored and the server listens on every interface. */
        .options = LWS_SERVER_OPTION_DISABLE_IPV6 | LWS_SERVER_OPTION_FAIL_UPON_UNABLE_TO_BIND |
                   LWS_SERVER_OPTION_EXPLICIT_VHOSTS | LWS_SERVER_OPTION_VALIDATE_UTF8,
        .protocols = served,
        .retry_and_idle_policy = &no_idle_check,
        .max_http_header_data2 = HEAD_SIZE,
        .timeout_secs = STALL_TIMEOUT_S,
        .timeout_secs_ah_idle = STALL_TIMEOUT_S,
        .gid = -1,
        .uid = -1,
        .user = user,
    };
}

struct lws_vhost *tw_listener_add_port(tw_listener *listener, int port, const struct lws_protocols *served, void *user,
                                       tw_error *error) {
    const struct lws_context_creation_info info = describe_port(port, served, user);
    struct lws_vhost *vhost = NULL;
    if (listener->vhost && port == tw_listener_port(listener))
        errno = EADDRINUSE; /* libwebsockets would share the socket. */
    else if (listener->context)
        vhost = lws_create_vhost(listener->context, &info);
    if (!vhost)
        tw_error_set(error, TW_ERROR_SYSTEM, "cannot listen on " TW_LISTENER_ADDRESS ":%d: %s", port, strerror(errno));
    return vhost;
}

static bool listen_on(tw_listener *listener, int port, tw_error *error) {
    const struct lws_context_creation_info info = describe_port(port, protocols, &listener->site);
    lws_set_log_level(0, NULL);
    listener->context = lws_create_context(&info);
    listener->vhost = tw_listener_add_port(listener, port, protocols, NULL, error);
    return listener->vhost != NULL;
}

static bool watch_signals(tw_listener *listener, tw_error *error) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigprocmask(SIG_BLOCK, &signals, NULL);
    const lws_sock_file_fd_type file = {.filefd = signalfd(-1, &signals, SFD_CLOEXEC)};
    if (file.filefd < 0 ||
        !lws_adopt_descriptor_vhost(listener->vhost, LWS_ADOPT_RAW_FILE_DESC, file, protocols[0].name, NULL))
        return tw_error_set(error, TW_ERROR_SYSTEM, "cannot watch for signals: %s", strerror(errno));
    listener->site.connection_count = 0; /* That was no connection. */
    return true;
}

/* Makes `lws_service` return, which a timer alone does not. Safe from any thread. */
static void wake(void *listener) {
    lws_cancel_service(((tw_listener *)listener)->context);
}

static void ring(lws_sorted_usec_list_t *alarm) {
    wake(lws_container_of(alarm, tw_listener, alarm));
}

static bool start_worker(tw_listener *listener, tw_error *error) {
    listener->site.worker = tw_worker_create(wake, listener);
    return listener->site.worker || tw_error_set(error, TW_ERROR_SYSTEM, "cannot start a thread");
}

tw_listener *tw_listener_create(tw_hub *hub, const tw_bundle *panel, int port, tw_error *error) {
    tw_listener *listener = tw_memory_allocate(1, sizeof *listener);
    listener->site = (tw_site){
        .hub = hub,
        .panel = panel,
        .sessions = tw_sessions_create(),
        .connection_limit = reserve_descriptors(),
    };
    if (listen_on(listener, port, error) && watch_signals(listener, error) && start_worker(listener, error))
        return listener;
    tw_listener_destroy(listener);
    return NULL;
}

void tw_listener_destroy(tw_listener *listener) {
    if (!listener)
        return;
    tw_worker_destroy(listener->site.worker);
    lws_sul_cancel(&listener->alarm);
    if (listener->context)
        lws_context_destroy(listener->context);
    tw_sessions_destroy(listener->site.sessions);
    free(listener);
}

int tw_listener_port(const tw_listener *listener) {
    return lws_get_vhost_listen_port(listener->vhost);
}

bool tw_listener_run(tw_listener *listener, tw_error *error) {
    while (!listener->site.stopping) {
        if (lws_service(listener->context, 0) < 0)
            return tw_error_set(error, TW_ERROR_SYSTEM, "the event loop failed: %s", strerror(errno));
        tw_worker_collect(listener->site.worker);
        const double wait_s = tw_hub_tick(listener->site.hub);
        if (isfinite(wait_s))
            lws_sul_schedule(listener->context, 0, &listener->alarm, ring, (lws_usec_t)ceil(wait_s * LWS_US_PER_SEC));
        tw_sessions_announce(listener->site.sessions);
    }
    return true;
}
