// What a pass that stirs the water knows of the spot under a texel.
#include "lib/optics.glsl"

uniform sampler2D surface_points;

const int COARSENESS = TW_SOFT_COARSENESS(param_quality_level == quality_level_high);

struct Spot {
    vec3 position;
    float width_m; // Of the pixel on the water, across the view.
    vec2 length_m; // The same along the view, as a vector.
};

// Its width is 0 if there is no water.
Spot spot_at(ivec2 texel) {
    ivec2 size = textureSize(surface_points, 0);
    ivec2 pixel = min(texel * COARSENESS, size - 1);
    float depth_m = texelFetch(surface_points, pixel, 0).z;
    vec3 position = window_ray(frame.scene_window, (vec2(pixel) + 0.5) / vec2(size)) * depth_m;
    float width_m = float(COARSENESS) * frame.pixel * depth_m;
    return Spot(position, width_m, width_m * position.xz / max(abs(position.y), 0.02 * depth_m));
}

// Ends the fragment if there is no water.
Spot spot_here() {
    Spot spot = spot_at(ivec2(gl_FragCoord.xy));
    if (spot.width_m == 0.0)
        discard;
    return spot;
}

// The pixel can show exp(-blurring) of a wave's height.
float blurring(Spot spot, vec2 wavevector) {
    return 0.14 * (dot(wavevector, wavevector) * square(spot.width_m) + square(dot(wavevector, spot.length_m)));
}
