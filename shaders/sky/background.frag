// The sky itself, behind all else. Alpha is 1 where the ray never leaves the water.
#include "lib/light.glsl"
#include "sky/image.glsl"

uniform sampler2D cloudscape;

in vec2 target_uv;
in vec3 view_ray;
out vec4 color;

// One star or none in each cell of the sky's disc, drawn a pixel wide with the same light at any resolution.
float stars(vec3 direction) {
    const float CELLS = 60.0;
    ivec2 cell = ivec2(floor(direction.xz / (1.0 + direction.y) * CELLS));
    vec4 star = units(hash(cell, 7u));
    vec2 point = (vec2(cell) + 0.25 + 0.5 * star.xy) / CELLS;
    vec3 towards = vec3(2.0 * point, 1.0 - dot(point, point)).xzy / (1.0 + dot(point, point));
    float radius = clamp(0.7 * frame.pixel, 3e-4, 2e-3);
    vec3 miss = (direction - towards) / radius;
    return exp(-dot(miss, miss)) * 8e-7 / (radius * radius) * pow(star.z * star.w + 0.01, 4.0) * direction.y;
}

// The sun's or moon's disc, with the glare that any lens gives it.
vec3 disc(vec3 direction) {
    float angle = distance(direction, frame.light_direction);
    float inside = saturate((DISC_RADIUS - angle) / frame.pixel + 0.5);
    float closeness = inversesqrt(1.0 + square(angle / 0.012));
    float glare = 0.5 * closeness * closeness * closeness;
    // A true sun is 14,000 times its irradiance, which leaves nothing of a sunset's colour on a screen.
    return light.direct * (inside * 60.0 + 3.0 * glare);
}

void main() {
    vec3 ray = normalize(view_ray);
    vec3 direction = above_horizon(ray);
    vec3 radiance = clear_sky_radiance(direction);
    if (param_sky_mode == sky_mode_image) {
        // Off the middle of the screen a pixel spans a smaller angle.
        radiance = image_radiance(direction, frame.pixel * view_depth(ray), 0.0);
        // The image has its own haze, so only thick fog adds to it.
        radiance = apply_fog(radiance, fog(direction * min(80.0 / direction.y, 1200.0)));
    }
    if (param_sky_mode == sky_mode_atmosphere) {
        vec4 clouded = textureLod(cloudscape, target_uv, 0.0);
        float starlight = frame.night > 0.0 ? stars(direction) * frame.night * (1.0 - param_clouds_overcast) : 0.0;
        radiance = min(clouded.rgb + (disc(direction) + starlight) * clouded.a, BRIGHTEST);
    }
    color = vec4(radiance, frame.eye.y + ray.y * frame.horizon_m < 0.0 ? 1.0 : 0.0);
}
