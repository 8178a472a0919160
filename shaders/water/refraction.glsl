// What is seen through the surface from above.
#include "lib/optics.glsl"
#include "lib/scene.glsl"
#include "water/facet.glsl"

uniform sampler2D bed_color; // What lies under the water, lifted to its apparent depth. Alpha is its true height.

struct Bed {
    vec3 color;
    float depth_m; // Below the surface, straight down.
};

const bool HAS_BED = HAS_SOLIDS_BELOW && param_refraction_enabled;
const Bed BOTTOMLESS = Bed(vec3(0.0), TW_NO_BED);

// The bed straight behind the pixel.
Bed bed_behind(vec3 position) {
    if (!HAS_BED)
        return BOTTOMLESS;
    vec2 uv = window_uv(frame.bed_window, to_plane(position));
    vec4 texel = texelFetch(bed_color, ivec2(uv * vec2(textureSize(bed_color, 0))), 0);
    return texel.a < 0.5 * TW_NO_BED ? Bed(texel.rgb, max(frame.eye.y + position.y - texel.a, 0.0)) : BOTTOMLESS;
}

// The height of the highest of the four texels that a lookup would blend.
float highest_at(vec2 uv) {
    vec4 heights = textureGather(bed_color, uv, 3);
    return max(max(heights.x, heights.y), max(heights.z, heights.w));
}

Bed bed_refracted(Facet facet, vec3 normal, Bed behind) {
    if (!HAS_BED)
        return BOTTOMLESS;
    // How far the ray's end moves, for each metre of depth, because the surface tilts.
    vec3 position = facet.position;
    vec3 ray = facet.ray;
    vec3 tilted = refract(ray, normal, 1.0 / WATER_INDEX);
    vec3 level = refract(vec3(ray.x, -abs(ray.y), ray.z), vec3(0.0, 1.0, 0.0), 1.0 / WATER_INDEX);
    vec3 shift = (tilted / max(-tilted.y, 0.3) + level / level.y) * param_refraction_strength;
    vec2 per_metre = plane_offset(position, shift);

    // A post near the surface is bent less than the bed behind it, so the shallower of the two sets the offset.
    vec2 point = to_plane(position);
    float surface_m = frame.eye.y + position.y;
    vec2 uv = window_uv(frame.bed_window, point + within_reach(per_metre * behind.depth_m, frame.bed_reach));
    float depth_m = clamp(surface_m - textureLod(bed_color, uv, 0.0).a, 0.0, behind.depth_m);
    uv = window_uv(frame.bed_window, point + within_reach(per_metre * depth_m, frame.bed_reach));

    // The depth guard: nothing that stands above the water may show in it.
    vec4 texel = textureLod(bed_color, uv, 0.0);
    return highest_at(uv) < min(surface_m, 0.0) ? Bed(texel.rgb, surface_m - texel.a) : behind;
}
