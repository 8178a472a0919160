/* Foam's memory of where waves broke. It is kept for fixed ticks of scene time, each worked out from the present sea
 * and not from earlier frames, so every viewer arrives at the same foam, whenever it started and however fast it runs.
 */
#pragma once

#include "shaders/shared.h"
#include "viewer/render/stage.h"

/* Zero-initialise it. */
typedef struct tw_foam {
    uint64_t sea; /* Counts changes to the sea. */
    struct {
        int64_t tick;
        uint64_t sea; /* 0 while the layer is empty. */
    } layers[TW_FOAM_TICKS];
} tw_foam;

/* Writes FOAM_TICKS and FOAM_MEMORY, and overwrites FIELDS. Returns the time since the newest tick. */
double tw_foam_update(tw_foam *foam, const tw_stage *stage, bool sea_changed);
