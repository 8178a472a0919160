/* What every pass is handed: the frame, and what follows from it before anything is drawn. */
#pragma once

#include "shaders/shared.h"
#include "viewer/gpu/texture.h"
#include "viewer/render/camera.h"
#include "viewer/water/sea_state.h"

typedef struct tw_stage {
    tw_gpu *gpu;
    const struct tw_figures *figures; /* They are in place from the step after the waves. */
    const tw_frame *frame;
    const tw_values *values;
    tw_quality_level quality;
    tw_camera camera;
    tw_sea_state sea;
    struct tw_frame_block block; /* As the shaders have it. */
    bool may_be_immersed;        /* The eye is low enough for some of the picture to be under water. */
} tw_stage;

/* Also gives the shaders their parameters and their Frame block. */
void tw_stage_init(tw_stage *stage, tw_gpu *gpu, const struct tw_figures *figures, const tw_frame *frame);

/* A target that covers the scene's canvas, for what is soft enough to need only half of its pixels each way. At high
 * quality it has them all. */
tw_texture_desc tw_stage_soft_target(const tw_stage *stage);
