/* Keeps a shelf stocked with the server's assets, which it finds in the cache or fetches into it in the background. */
#pragma once

#include "common/net/address.h"
#include "common/show/asset_list.h"
#include "viewer/asset/shelf.h"

typedef struct tw_fetcher tw_fetcher;

/* `server` and `shelf` must outlive it. It leaves the shelf as it is until the first list. */
tw_fetcher *tw_fetcher_create(const tw_address *server, tw_shelf *shelf, tw_error *error);
void tw_fetcher_destroy(tw_fetcher *fetcher);

/* These are now the server's assets. When it returns, the shelf knows which are here and which are on their way. */
void tw_fetcher_follow(tw_fetcher *fetcher, const tw_asset_list *list);
