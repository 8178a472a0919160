/* All of the scene that is not water or sky, drawn in whichever way a pass needs to see it. */
#pragma once

#include "viewer/render/sight.h"
#include "viewer/render/stage.h"

typedef struct tw_scenery tw_scenery;

tw_scenery *tw_scenery_create(void);
void tw_scenery_destroy(tw_scenery *scenery);

/* Where the shadow maps lie. */
void tw_scenery_describe(const tw_values *values, struct tw_frame_block *block);

bool tw_scenery_has_land(const tw_values *values);

/* Builds the scene when it is first chosen, and writes SHADOWS if the light has moved. */
void tw_scenery_update(tw_scenery *scenery, const tw_stage *stage);

/* Draws the ground alone from straight above, into the present depth buffer, over the shore map's area. */
void tw_scenery_draw_plan(const tw_scenery *scenery, const tw_stage *stage);

typedef enum tw_scenery_parts {
    TW_SCENERY_STILL = 1,  /* What looks the same at any time, but for the light that passes over it. */
    TW_SCENERY_LIVELY = 2, /* What sways, dries or mirrors the clouds. */
    TW_SCENERY_ALL = 3,
} tw_scenery_parts;

/* Draws into the present target. Alpha becomes 1, or with TW_SIGHT_FROM_ABOVE the true height. Returns false
 * if nothing of those parts can show. */
bool tw_scenery_draw(const tw_scenery *scenery, const tw_stage *stage, const tw_sight *sight, tw_scenery_parts parts);
