// The world as the sun or moon sees it, for shadow maps.
#include "lib/frame.glsl"

const float SHADOW_DEPTH_RANGE_M = 8000.0;

// Across the light's view (xy) and away from the light (z), in metres.
vec3 to_light_space(vec3 world) {
    return world * mat3(frame.light_right, frame.light_up, -frame.light_direction);
}
