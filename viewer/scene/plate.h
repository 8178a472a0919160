/* A plate is a picture of the scenery that stands still, as one sight sees it. It is drawn again only when the view or
 * the light changes. The sun's part in it is kept too, so that caustics and figures' shadows can pass over it. */
#pragma once

#include "viewer/gpu/pass.h"
#include "viewer/scene/scenery.h"

typedef enum tw_plate_id { TW_PLATE_MIRROR, TW_PLATE_BED, TW_PLATE_SCENE, TW_PLATE_COUNT } tw_plate_id;

/* Zero-initialise it. */
typedef struct tw_plates {
    struct tw_plate {
        bool current;
        double level_m;
        bool left_bare, was_left_bare; /* In this frame, and in the last. */
    } of[TW_PLATE_COUNT];
} tw_plates;

/* Notes which plates are out of date. Every frame must call it, once the sky is known. */
void tw_plates_review(tw_plates *plates, const tw_stage *stage);

/* Begins `pass` with a plate in its targets, in place of clearing them. In the air, the figures' shadows are laid on
 * it. Under water that is left to whoever reads it, so the second colour gets the sun's part. With `keep_color`,
 * only its depth is used. */
void tw_plates_begin(tw_plates *plates, tw_plate_id id, const tw_stage *stage, const tw_scenery *scenery,
                     const tw_sight *sight, const tw_pass *pass);

/* Says that nothing was drawn over the plate, which spares the next frame the copy. */
void tw_plates_leave_bare(tw_plates *plates, tw_plate_id id);
