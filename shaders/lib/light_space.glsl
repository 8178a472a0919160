// The world as the sun or moon sees it, for shadow maps.
#include "lib/frame.glsl"

const float SHADOW_DEPTH_RANGE_M = 8000.0;

// Across the light's view (xy) and away from the light (z), in metres.
vec3 to_light_space(vec3 world) {
    vec3 back = frame.light_direction;
    vec3 right = normalize(vec3(back.z, 0.0, -back.x) + vec3(1e-6, 0.0, 0.0)); // Defined for a light overhead too.
    return vec3(dot(world, right), dot(world, cross(back, right)), -dot(world, back));
}
