// The `flat` scene's endless, unlit floor.
#include "lib/optics.glsl"

uniform int sight;
uniform vec4 window;

in vec2 target_uv;
out vec4 color;

void main() {
    color = vec4(param_scene_floor_color, sight == TW_SIGHT_FROM_ABOVE ? -param_scene_depth : 1.0);
    gl_FragDepth = 0.0;
    if (sight == TW_SIGHT_FROM_ABOVE)
        return;
    vec3 ray = window_ray(window, target_uv);
    float rise_m = (sight == TW_SIGHT_MIRRORED ? param_scene_depth : -param_scene_depth) - frame.eye.y;
    if (ray.y * rise_m <= 0.0)
        discard;
    gl_FragDepth = clamp(1.0 - frame.near_m * ray.y / rise_m, 0.0, 1.0);
    if (sight == TW_SIGHT_MIRRORED) {
        vec3 onward = normalize(ray) * vec3(1.0, -1.0, 1.0);
        float path_m = min(param_scene_depth / abs(onward.y), TW_NO_BED);
        color.rgb = color.rgb * visibility(path_m) + underwater_glow(0.0, onward, path_m, 1.0);
    }
}
