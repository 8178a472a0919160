#include "viewer/render/sight.h"

#include "shaders/shared.h"

int tw_sight_variant(const tw_sight *sight) {
    const bool ceiling = sight->medium == TW_IN_WATER && sight->kind == TW_SIGHT_MIRRORED;
    return (ceiling ? TW_IN_CEILING : sight->medium) + (sight->on_plate ? TW_ON_PLATE : 0);
}

void tw_sight_place_box(const tw_sight *sight, const tw_camera *camera, const vec3 low, const vec3 high, vec3 seen[2]) {
    for (int i = 0; i < 3; i++) {
        seen[0][i] = low[i];
        seen[1][i] = high[i];
    }
    if (sight->kind == TW_SIGHT_MIRRORED) {
        seen[0][1] = -high[1];
        seen[1][1] = -low[1];
    } else if (sight->kind == TW_SIGHT_FROM_ABOVE) { /* Refraction moves everything towards the surface. */
        seen[0][1] = glm_min(low[1], 0);
        seen[1][1] = glm_max(high[1], 0);
    }
    for (int i = 0; i < 6; i++)
        seen[i / 3][i % 3] -= (float)camera->eye[i % 3];
}

bool tw_sight_sees(const tw_sight *sight, const tw_camera *camera, const vec3 low, const vec3 high) {
    if (sight->medium == TW_IN_AIR ? high[1] < sight->level_m : low[1] > sight->level_m)
        return false;
    if (sight->kind == TW_SIGHT_FROM_BELOW)
        return true;
    vec3 seen[2];
    tw_sight_place_box(sight, camera, low, high, seen);
    return tw_canvas_sees(sight->canvas, seen[0], seen[1]);
}
