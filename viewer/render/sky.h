/* The sky, and the light that it gives. */
#pragma once

#include "viewer/render/stage.h"
#include "viewer/render/user_maps.h"

struct tw_frame_block;

/* Where the sun, moon and clouds are. */
void tw_sky_describe(const tw_stage *stage, struct tw_frame_block *block);

/* Writes CLEAR_SKY, the Light block, CLOUDY_SKY and CLOUDSCAPE, each only if it is out of date. */
void tw_sky_update(tw_stage *stage, const tw_sky_image *image);

/* Draws the sky wherever SCENE shows nothing else. */
void tw_sky_draw(const tw_stage *stage);
