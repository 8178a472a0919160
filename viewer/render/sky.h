/* The sky, and the light that it gives. */
#pragma once

#include "viewer/render/stage.h"
#include "viewer/render/user_maps.h"

struct tw_frame_block;

/* Towards the sun, or the moon once it has taken over. */
void tw_sky_light_direction(const tw_values *values, vec3 direction);

/* Where the sun, moon and clouds are. */
void tw_sky_describe(const tw_stage *stage, struct tw_frame_block *block);

/* Writes CLEAR_SKY and the Light block if the sky has changed, and CLOUDY_SKY. */
void tw_sky_update(const tw_stage *stage, const tw_sky_image *image);

/* Draws the sky wherever the present target shows nothing else. */
void tw_sky_draw(const tw_stage *stage);
