/* What an import gives, put together from the importer's messages. The importer has parsed a stranger's file, so
 * nothing that it says is trusted. */
#pragma once

#include "viewer/asset/assets.h"
#include "viewer/asset/wire.h"

/* Zero-initialised, it is empty. */
typedef struct tw_goods {
    tw_figure *figure;
    tw_picture *picture;
} tw_goods;

/* Takes over `body`. False if the message is malformed, past a limit, or not one for this slot. */
bool tw_goods_add(tw_goods *goods, tw_asset_slot slot, const tw_message *message, void *body);

/* False if the pieces do not make a whole. */
bool tw_goods_finish(tw_goods *goods);

void tw_goods_clear(tw_goods *goods);
