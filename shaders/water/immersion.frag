// The water between an immersed eye and what it sees, and the waterline across the lens.
#include "lib/caustics.glsl"

uniform sampler2D scene_color; // Alpha is 1 where the ray starts under water.
uniform sampler2D scene_depth;

in vec2 target_uv;
out vec4 color;

// How much brighter than average the sunlight is along the first stretch of the ray.
float shafts(vec3 direction, float path_m) {
    const int STEPS = param_quality_level == quality_level_low ? 6 : param_quality_level == quality_level_medium ? 10 : 24;
    const float REACH_M = 14.0;
    if (CASCADES == 0)
        return 1.0;
    vec3 to_light = light_direction_in_water();
    vec2 slant = to_light.xz / to_light.y;
    vec4 tile = frame.cascade_tiles[max(CASCADES - 1, 0)];
    float step_m = min(path_m, REACH_M) / float(STEPS);
    vec2 start = warp(-slant * frame.eye.y);
    vec2 stride = (direction.xz - slant * direction.y) * step_m;
    float jitter = dither(gl_FragCoord.xy + frame.canvas_origin);
    float level = tile_level(tile, float(textureSize(caustic_map, 0).x), max(0.45 * length(stride), 0.2));
    float sum = 0.0;
    for (int i = 0; i < STEPS; i++) {
        float along = float(i) + jitter;
        vec2 net = textureLod(caustic_map, tile_uv(tile, start + stride * along), level).rg;
        sum += (net.r - 1.0) * (1.0 - along / float(STEPS));
    }
    return max(1.0 + 7.0 * param_shafts_strength * sum / float(STEPS), 0.0);
}

// Water climbs the lens a little, and that rim bends the light away.
float meniscus(ivec2 pixel, float under) {
    float other_side = 0.0;
    for (int rise = 1; rise <= 3; rise += 2) {
        other_side += abs(texelFetch(scene_color, min(pixel + ivec2(0, rise), textureSize(scene_color, 0) - 1), 0).a - under) +
                      abs(texelFetch(scene_color, max(pixel - ivec2(0, rise), 0), 0).a - under);
    }
    return 1.0 - 0.2 * min(other_side, 2.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    color = texelFetch(scene_color, pixel, 0);
    if (color.a > 0.5) {
        vec3 ray = window_ray(frame.scene_window, target_uv);
        float near = nearness(texelFetch(scene_depth, pixel, 0).r);
        float path_m = min(length(ray) / max(near, 1e-9), TW_NO_BED);
        vec3 direction = normalize(ray);
        vec3 seen = near > 0.0 ? color.rgb * visibility(path_m) : vec3(0.0);
        color.rgb = seen + underwater_glow(max(-frame.eye.y, 0.0), direction, path_m, shafts(direction, path_m));
    }
    color.rgb = min(color.rgb * meniscus(pixel, color.a), BRIGHTEST);
}
