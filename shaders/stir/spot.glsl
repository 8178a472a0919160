// What a pass that stirs the water knows of the spot under its pixel, and what it adds there.
#include "lib/optics.glsl"

uniform sampler2D surface_points;
uniform sampler2D bed_color;
uniform sampler2D bed_depth;

out vec4 stirred; // See stir_map in water/facet.glsl.

const int COARSENESS = TW_SOFT_COARSENESS(param_quality_level == quality_level_high);

struct Spot {
    vec3 position;
    float width_m; // Of the pixel on the water, across the view.
    vec2 length_m; // The same along the view, as a vector.
};

// Ends the fragment if there is no water.
Spot spot_here() {
    ivec2 pixel = ivec2(gl_FragCoord.xy) * COARSENESS;
    float depth_m = texelFetch(surface_points, pixel, 0).z;
    if (depth_m == 0.0)
        discard;
    vec3 position =
        window_ray(frame.scene_window, (vec2(pixel) + 0.5) / vec2(textureSize(surface_points, 0))) * depth_m;
    float width_m = float(COARSENESS) * frame.pixel * depth_m;
    return Spot(position, width_m, width_m * position.xz / max(abs(position.y), 0.02 * depth_m));
}

// The share of a wave's height that the pixel can show.
float resolved(Spot spot, vec2 wavevector) {
    return exp(-0.14 * (dot(wavevector, wavevector) * square(spot.width_m) + square(dot(wavevector, spot.length_m))));
}

// Where the light that falls on the bed behind this spot entered the water (xy), and how deep that bed is (z).
vec3 beam_entry(Spot spot) {
    vec2 uv = window_uv(frame.bed_window, to_plane(spot.position));
    float near = nearness(textureLod(bed_depth, uv, 0.0).r);
    float depth_m = near > 0.0 ? clamp(-textureLod(bed_color, uv, 0.0).a, 0.0, TW_STIR_DEPTH_M) : 0.0;
    vec3 to_light = frame.light_in_water;
    return vec3(spot.position.xz / max(near * view_depth(spot.position), 1e-6) + to_light.xz / to_light.y * depth_m,
                depth_m);
}

// How much a wave of this height gathers the light on a bed `depth_m` down: refraction turns a beam by a quarter of the
// slope. The sun's width blurs that with depth.
float gathering(float height_m, float wavenumber, float depth_m) {
    return 0.25 * depth_m * square(wavenumber) * height_m * exp(-square(0.008 * depth_m * wavenumber)) *
           (1.0 - smoothstep(0.6, 1.0, depth_m / TW_STIR_DEPTH_M));
}

void stir(float height_m, vec2 slope, float gathered, float foam) {
    stirred = vec4(slope, param_view_debug == view_debug_height ? height_m : gathered, foam);
}
