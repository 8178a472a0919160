/* The viewer's side of the protocol (docs/api.md). On a thread of its own it keeps the replica and its clock up to
 * date, passes frame requests to the courier and the list of assets to the fetcher, and sends reports, ripples and
 * moves of the camera. */
#pragma once

#include "viewer/link/courier.h"
#include "viewer/link/fetcher.h"
#include "viewer/state/replica.h"

/* All that it points to must outlive the link. */
typedef struct tw_link_setup {
    const tw_address *server;
    const char *name;
    const char *gpu;
    bool system_clock; /* This machine's date agrees with the server's, so round trips need not be trusted. */
    tw_replica *replica;
    tw_courier *courier;
    tw_fetcher *fetcher;
} tw_link_setup;

/* What the render loop last drew. */
typedef struct tw_link_status {
    int width, height;
    uint64_t rev;
    double fps;
    char screen[TW_NAME_SIZE];         /* Empty for none. */
    char error[TW_ERROR_MESSAGE_SIZE]; /* Empty for none. */
} tw_link_status;

typedef struct tw_link tw_link;

/* Waits a moment for the first attempt to connect, so that a viewer whose server is there opens with its show. */
tw_link *tw_link_create(const tw_link_setup *setup, const tw_link_status *status, tw_error *error);
void tw_link_destroy(tw_link *link);

/* For the render loop, after each frame. None waits for the network. */
void tw_link_report(tw_link *link, const tw_link_status *status);
void tw_link_orbit(tw_link *link, tw_orbit orbit);
void tw_link_add_ripple(tw_link *link, tw_ripple ripple);
