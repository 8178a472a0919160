/* One way of seeing what is solid: directly, in the surface or through it. */
#pragma once

#include "viewer/render/camera.h"

typedef struct tw_sight {
    const tw_canvas *canvas;
    int kind;   /* TW_SIGHT_* */
    int medium; /* TW_IN_AIR draws what is above `level_m`, and TW_IN_WATER what is below. */
    double level_m;
    bool on_plate;
} tw_sight;

/* Of the shaders that draw it. */
int tw_sight_variant(const tw_sight *sight);

/* From a box in the world to one, from the eye, that holds its image. Not for TW_SIGHT_FROM_BELOW. */
void tw_sight_place_box(const tw_sight *sight, const tw_camera *camera, const vec3 low, const vec3 high, vec3 seen[2]);

/* False only if nothing of a box, given by two corners in the world, can show. */
bool tw_sight_sees(const tw_sight *sight, const tw_camera *camera, const vec3 low, const vec3 high);
