// Lights a matt piece of scenery, in the air or under water. For fragment shaders.
#include "lib/caustics.glsl"
#include "lib/shadow.glsl"

uniform int sight;

in vec3 world;
in vec4 fog_on_the_way;

out vec4 color;

// Water fills a surface's pores and darkens it, a little way above the waterline too.
vec3 wetted(vec3 albedo, float unevenness) {
    float reach_m = (0.04 + 0.8 * frame.wave_height_m) * (0.5 + unevenness);
    return albedo * mix(0.62, 1.0, smoothstep(0.6 * reach_m, 1.2 * reach_m, world.y));
}

vec3 light_in_air(vec3 normal, vec3 flat_normal, float openness) {
    // Pale ground throws much light back, and some of it comes down again from whatever casts the shadows.
    const bool PALE = param_scene_name == scene_name_island || param_scene_name == scene_name_pool;
    vec3 bounce = (PALE ? vec3(0.2, 0.18, 0.12) : vec3(0.07, 0.08, 0.06)) * daylight();
    float facing = saturate(dot(normal, frame.light_direction));
    return light.direct * facing * sunlit(world, flat_normal) * (0.5 + 0.5 * openness) / PI +
           mix(bounce, light.ambient + (PALE ? 0.4 : 0.0) * bounce, 0.5 + 0.5 * normal.y) * openness;
}

vec3 light_in_water(vec3 normal, vec3 flat_normal, float openness) {
    float depth_m = max(-world.y, 0.0);
    vec3 to_light = frame.light_in_water;
    vec3 position = world - frame.eye;
    vec3 entry = world + to_light * depth_m / to_light.y;
    // What lands on each square metre of the surface goes on in a steeper, wider beam.
    float beam = max(frame.light_direction.y, 0.0) / to_light.y * saturate(dot(normal, to_light)) *
                 sunlit(entry, flat_normal * saturate(1.0 - 4.0 * depth_m)) *
                 caustics(position, 1.5 * frame.pixel * view_depth(position));
    return light.direct * beam * (0.5 + 0.5 * openness) / PI * transmittance(depth_m / to_light.y) +
           mix(0.25 * daylight(), 1.2 * light.ambient + 0.08 * daylight(), 0.5 + 0.5 * normal.y) * openness *
               transmittance(1.2 * depth_m);
}

void finish(vec3 radiance) {
    if (variant == TW_IN_AIR) {
        radiance = apply_fog(radiance, fog_on_the_way);
    } else if (variant == TW_IN_CEILING) {
        // Seen from below in the surface. The way from there to the eye is immersion.frag's business.
        vec3 way = world * vec3(1.0, -1.0, 1.0) - frame.eye;
        float path_m = length(way) * saturate(-world.y / max(way.y, 1e-3));
        radiance =
            radiance * visibility(path_m) + underwater_glow(0.0, normalize(way) * vec3(1.0, -1.0, 1.0), path_m, 1.0);
    }
    color = vec4(radiance, sight == TW_SIGHT_FROM_ABOVE ? world.y : 1.0);
}

// `openness` is the share of the sky that is not hidden by things close by.
void shade(vec3 albedo, vec3 normal, vec3 flat_normal, float openness) {
    finish(albedo * (variant == TW_IN_AIR ? light_in_air(normal, flat_normal, openness)
                                          : light_in_water(normal, flat_normal, openness)));
}
