/* The shelf turns the files that a viewer has into the assets that its parameters name, on threads of its own.
 * Whatever stood in a slot stays until its successor is ready, and stays for good if that one fails. */
#pragma once

#include "common/show/value.h"
#include "viewer/asset/assets.h"

typedef struct tw_shelf tw_shelf;

typedef struct tw_shelf_file {
    const char *name;
    const char *path;    /* On this machine, and a new one whenever the content is new. NULL if it is not here. */
    const char *problem; /* Why it is not here. NULL if it is on its way, and whatever needs it should wait. */
} tw_shelf_file;

/* The name that each slot's parameter holds: "" for none. */
typedef struct tw_shelf_order {
    const char *names[TW_ASSET_SLOT_COUNT];
} tw_shelf_order;

/* It points into `values`. */
tw_shelf_order tw_shelf_order_of(const tw_values *values);

/* The parameter that names what is in a slot. */
tw_param_id tw_shelf_param(tw_asset_slot slot);

typedef enum tw_shelf_state { TW_SHELF_READY, TW_SHELF_LOADING, TW_SHELF_FAILED } tw_shelf_state;

/* How the last order stands for one slot. */
typedef struct tw_shelf_status {
    tw_shelf_state state;
    char name[TW_NAME_SIZE];
    tw_error error;                      /* If it failed. It starts with the asset's name. */
    char warning[TW_ERROR_MESSAGE_SIZE]; /* If it is ready: what it is drawn without, or "". */
} tw_shelf_status;

tw_shelf *tw_shelf_create(tw_error *error);

/* Breaks off a load that is under way. */
void tw_shelf_destroy(tw_shelf *shelf);

/* From any thread: these are now all the files that there are, and all that a model may read. They are copied.
 * An asset is loaded again if a file that it read, or looked for, has changed. */
void tw_shelf_stock(tw_shelf *shelf, const tw_shelf_file *files, size_t count);

/* For each frame, from one thread: places the order and gives what stands now. Never waits for a load, and allocates
 * nothing. Returns false while any slot is loading. */
bool tw_shelf_take(tw_shelf *shelf, const tw_shelf_order *order, tw_assets *assets);

/* Says that only what the last take gave is still in use. Until then what it replaced lasts too, and holds back any
 * further successor. */
void tw_shelf_release_former(tw_shelf *shelf);

/* Releases, and takes once no slot is loading. Fails with the reason of the first that failed. */
bool tw_shelf_wait(tw_shelf *shelf, const tw_shelf_order *order, tw_assets *assets, tw_error *error);

/* From any thread. */
tw_shelf_status tw_shelf_status_of(tw_shelf *shelf, tw_asset_slot slot);
