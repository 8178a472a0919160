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
    struct tw_frame_block previous_block;
    bool view_changed;    /* Since the last frame: the eye, the screen or the size of a canvas. */
    bool light_changed;   /* The same for the sky and its light. It is known from the step after the sky. */
    bool may_be_immersed; /* The eye is low enough for some of the picture to be under water. */
} tw_stage;

/* True if this member of the Frame block differs from the last frame's, or if there was no good last frame. */
#define TW_STAGE_CHANGED(stage, member)                                                                                \
    tw_stage_changed(stage, offsetof(struct tw_frame_block, member), sizeof(stage)->block.member)

bool tw_stage_changed(const tw_stage *stage, size_t offset, size_t size);

/* Replaces the last frame's stage, or a zeroed one. Also gives the shaders their parameters and their Frame block. */
void tw_stage_init(tw_stage *stage, tw_gpu *gpu, const struct tw_figures *figures, const tw_frame *frame);

/* A target that covers the scene's canvas, for what is soft enough to need only half of its pixels each way. At high
 * quality it has them all. */
tw_texture_desc tw_stage_soft_target(const tw_stage *stage);
