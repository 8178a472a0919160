// The shadows that figures cast.
#include "figure/groups.glsl"
#include "lib/light_space.glsl"

uniform sampler2DArrayShadow figure_shadows;

layout(std140) uniform Figures {
    tw_figures_block figures;
};

// 1 in the light, and 0 in the shadow of any of the first `groups`.
float clear_of_groups(vec3 world, vec3 normal, int groups) {
    vec3 seen = to_light_space(world);
    vec4 circle = vec4(0.0, 0.0, 0.0, 1.0);
    float layer = -1.0;
    for (int group = groups - 1; group >= 0; group--) {
        vec4 candidate = figures.shadow_circles[group];
        vec2 aside = seen.xy - candidate.xy;
        if (HAS_GROUP[group] && dot(aside, aside) < square(candidate.w)) {
            circle = candidate;
            layer = float(group);
        }
    }
    // A texel and a half off the surface, so that it does not shade itself.
    vec3 at = seen - circle.xyz + to_light_space(normal) * circle.w * 3.0 / float(textureSize(figure_shadows, 0).x);
    float lit =
        texture(figure_shadows, vec4(0.5 + 0.5 * at.xy / circle.w, layer, 0.5 + 0.5 * at.z / SHADOW_DEPTH_RANGE_M));
    return layer < 0.0 ? 1.0 : lit;
}

float clear_of_figures(vec3 world, vec3 normal) {
    return HAS_FIGURES ? clear_of_groups(world, normal, TW_FIGURES_GROUPS) : 1.0;
}
