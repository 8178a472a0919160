/* A list of named files that owns its text. */
#pragma once

#include "viewer/asset/shelf.h"

/* Zero-initialised, it is empty. */
typedef struct tw_stock {
    tw_shelf_file *files;
    size_t count;
} tw_stock;

void tw_stock_add(tw_stock *stock, const tw_shelf_file *file);

tw_stock tw_stock_copy(const tw_shelf_file *files, size_t count);

void tw_stock_clear(tw_stock *stock);

/* What `name` stands for: the file of that name, else one whose name differs only in ASCII case, as models made on
 * Windows need. The result carries `name` itself. If there is none, its problem is `tw_stock_absent`. */
tw_shelf_file tw_stock_find(const tw_stock *stock, const char *name);

extern const char tw_stock_absent[];

/* Whether each of `found`, results of `tw_stock_find`, would be found the same in `stock`. */
bool tw_stock_agrees(const tw_stock *stock, const tw_stock *found);
