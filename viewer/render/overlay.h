/* Insets and test patterns. */
#pragma once

#include "viewer/render/stage.h"

/* Zero-initialise it. */
typedef struct tw_overlay {
    char label[TW_NAME_SIZE]; /* The name that LABEL shows. */
} tw_overlay;

/* Reads MIRROR and BED, and draws over TONED. */
void tw_overlay_draw(tw_overlay *overlay, const tw_stage *stage);
