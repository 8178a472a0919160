#include "server/http/token_routes.h"

#include "common/base/json.h"
#include "common/base/log.h"
#include "common/base/memory.h"
#include "common/net/pairing.h"
#include "server/access/whereabouts.h"
#include "server/net/site.h"

#include <stdlib.h>
#include <string.h>

enum { ROTATION_TIMEOUT_S = 600 }; /* For its turn with the worker. */

typedef struct tw_rotation {
    tw_job job;
    tw_site *site;
    tw_exchange *exchange; /* NULL once the client has gone. */
    tw_role role;
    tw_token_set renewed;
    bool saved;
    tw_error error;
} tw_rotation;

static cJSON *describe(const tw_site *site, tw_role role) {
    const char *token = tw_tokens_get(site->api.policy.tokens, role);
    char *link =
        tw_pairing_link(tw_whereabouts_find(&site->api.policy, lws_get_vhost_listen_port(site->api.vhost)).url, token);
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddStringToObject(entry, "role", tw_role_name(role));
    cJSON_AddStringToObject(entry, "token", token);
    cJSON_AddStringToObject(entry, "link", link);
    free(link);
    return entry;
}

void tw_token_routes_list(tw_exchange *self) {
    const tw_site *site = tw_site_of(self->wsi);
    cJSON *list = cJSON_CreateArray();
    for (tw_role role = TW_ROLE_CONTROL; site->api.policy.tokens && role > TW_ROLE_NONE; role--)
        cJSON_AddItemToArray(list, describe(site, role));
    tw_exchange_reply_json(self, list);
}

static void save(tw_job *job) {
    tw_rotation *rotation = lws_container_of(job, tw_rotation, job);
    rotation->saved = tw_tokens_save(rotation->site->api.policy.tokens->folder, &rotation->renewed, &rotation->error);
}

static void take_effect(const tw_rotation *rotation) {
    tw_site *site = rotation->site;
    site->api.policy.tokens->kept = rotation->renewed;
    tw_log(TW_LOG_INFO, "the %s token has been rotated", tw_role_name(rotation->role));
    tw_connections_revoke(&site->connections, rotation->role,
                          rotation->exchange ? tw_connection_of(rotation->exchange->wsi) : NULL);
    if (rotation->exchange)
        tw_exchange_reply_json(rotation->exchange, describe(site, rotation->role));
}

static void finish(tw_job *job, bool cancelled) {
    tw_rotation *rotation = lws_container_of(job, tw_rotation, job);
    if (!cancelled && rotation->saved) {
        take_effect(rotation);
    } else if (!cancelled) {
        tw_error_prefix(&rotation->error, "the %s token stays as it was", tw_role_name(rotation->role));
        tw_log(TW_LOG_ERROR, "%s", rotation->error.message);
        if (rotation->exchange)
            tw_exchange_refuse(rotation->exchange, &rotation->error);
    }
    rotation->site->rotation = NULL;
    free(rotation);
}

/* The error does not repeat what was given, which may well be a token. */
static bool read_role(const cJSON *fields, tw_role *role, tw_error *error) {
    const char *name = cJSON_GetStringValue(tw_json_member(fields, "role"));
    for (*role = TW_ROLE_VIEW; *role < TW_ROLE_COUNT; ++*role) {
        if (strcmp(name, tw_role_name(*role)) == 0)
            return true;
    }
    return tw_error_set(error, TW_ERROR_INVALID, "the role must be control or view");
}

bool tw_token_routes_rotate(tw_exchange *self, tw_error *error) {
    tw_site *site = tw_site_of(self->wsi);
    tw_rotation rotation = {.job = {.run = save, .finish = finish}, .site = site, .exchange = self};
    if (!read_role(self->fields, &rotation.role, error))
        return false;
    if (!site->api.policy.tokens)
        return tw_error_set(error, TW_ERROR_NOT_FOUND, "this server has no tokens; start it with --lan or --token");
    if (site->rotation)
        return tw_error_set(error, TW_ERROR_SYSTEM, "another rotation is under way; try again when it is done");
    if (!tw_tokens_renew(site->api.policy.tokens, rotation.role, &rotation.renewed, error))
        return false;
    site->rotation = tw_memory_allocate(1, sizeof rotation);
    *site->rotation = rotation;
    tw_exchange_wait(self, ROTATION_TIMEOUT_S);
    tw_worker_submit(site->worker, &site->rotation->job);
    return true;
}

void tw_token_routes_abandon(tw_exchange *self) {
    tw_rotation *rotation = tw_site_of(self->wsi)->rotation;
    if (rotation && rotation->exchange == self)
        rotation->exchange = NULL;
}
