/* From the scene's radiance to the screen's pixels. */
#pragma once

#include "viewer/render/stage.h"

/* Reads `radiance` and writes TONED. */
void tw_finish_tone(const tw_stage *stage, tw_texture_id radiance);

/* Reads TONED and writes OUTPUT: anti-aliased, without the guard band, and fitted to the projector. */
void tw_finish_output(const tw_stage *stage);

/* Reads `radiance` and writes RADIANCE: the same values without the guard band. */
void tw_finish_crop(const tw_stage *stage, tw_texture_id radiance);
