/* One asset's import. Parsers of models and images crash, hang and exhaust memory on bad files, so they run in another
 * process, tidewire-importer, which is handed the files that it asks for by name and can open none itself. */
#pragma once

#include "viewer/asset/goods.h"
#include "viewer/asset/stock.h"

typedef struct tw_import_job {
    const char *program; /* The importer's path. */
    tw_asset_slot slot;
    const char *name;
    const tw_stock *stock;
    double limit_s;              /* By the clock, beside the importer's own limit on processor time. */
    const atomic_bool *given_up; /* Optional: another thread sets it to break the import off. */
} tw_import_job;

typedef struct tw_import {
    tw_shelf_status status; /* TW_SHELF_LOADING if it needs a file that is still on its way. */
    tw_goods goods;         /* Empty unless it is ready. */
    tw_stock found;         /* Each name that it looked up, and what that stood for. */
} tw_import;

/* Blocks until it is over. The caller clears `goods` and `found`. */
tw_import tw_import_run(const tw_import_job *job);

/* Where the importer is: beside this program. The caller frees the path. */
char *tw_import_program(tw_error *error);
