// The light that the sky gives the scene (worked out by sky/light.frag), and the air that it shines through.
#include "lib/sky_map.glsl"

layout(std140) uniform Light {
    vec3 direct;        // Irradiance from the sun or moon on a surface that faces it.
    vec3 ambient;       // The sky's mean radiance, as a level surface sees it.
    vec3 direct_aloft;  // The same as `direct`, up where the clouds are.
    vec3 ambient_clear; // The same as `ambient`, without the clouds.
} light;

// The sun's and the moon's radius in radians.
const float DISC_RADIUS = 0.0047;

// The radiance of a white, matt, level surface in the open.
vec3 daylight() {
    return light.ambient + light.direct * max(frame.light_direction.y, 0.0) / PI;
}

// What fog between the eye and `position` adds (rgb) and lets through (a). It thins with height.
vec4 fog(vec3 position) {
    const float SCALE_HEIGHT_M = 1500.0;
    float distance_m = length(position);
    float mean_height_m = max(frame.eye.y + 0.5 * position.y, 0.0);
    float through = exp(-param_fog_density * 0.001 * distance_m * exp(-mean_height_m / SCALE_HEIGHT_M));
    // Fog takes the colour of the horizon, and of the bluer sky above that where it is thin.
    vec2 heading = position.xz / max(length(position.xz), 1e-3);
    vec3 direction =
        normalize(vec3(heading.x, max(position.y / max(distance_m, 1e-3), 0.2 * through) + 1e-4, heading.y));
    return vec4(clear_sky_radiance(direction) * (1.0 - through), through);
}

vec3 apply_fog(vec3 color, vec4 fog_on_the_way) {
    return min(color * fog_on_the_way.a + fog_on_the_way.rgb, BRIGHTEST);
}
