// Whitecaps, and the lace and streaks that they leave.
#include "water/facet.glsl"

uniform sampler2D lace_map;   // r: evenly spread from 0 to 1, and highest along the walls of cells; g: bubbles
uniform sampler2D streak_map; // Streaks along four headings, 45 degrees apart.

// The streaks that lie along the wind. Their headings are fixed, so a turning wind fades one set into the next.
float streaks(vec2 warped, float footprint_m) {
    vec4 tile = frame.streak_tile;
    vec2 doubled = complex_multiply(frame.wind, frame.wind);
    vec4 weights = max(vec4(doubled, -doubled), 0.0);
    return dot(textureLod(streak_map, tile_uv(tile, warped), tile_level(tile, 256.0, footprint_m)) - 0.5, weights);
}

// x: the share of the pixel that is white; y: the bubbles under the surface round it; z: a shade for its texture.
vec3 foam_at(Facet facet) {
    if (!SEA)
        return vec3(0.0, 0.0, 1.0);
    float footprint_m = max(facet.width_m, facet.length_m / 3.0);
    float broke = facet.broke + 0.2 * streaks(facet.warped, footprint_m);
    // Filtering flattens the peaks that foam comes from, so a wide pixel takes a softer threshold.
    float softness = 0.17 + 0.1 * smoothstep(1.0, 12.0, footprint_m);
    float thickness = saturate((broke - frame.foam_threshold) / softness + 0.5);

    vec4 tile = frame.lace_tile;
    float level = tile_level(tile, 512.0, footprint_m);
    vec2 lace = textureLod(lace_map, tile_uv(tile, facet.warped), level).rg;
    // Thin foam keeps only the lace's highest walls. Where those are under a pixel, it is their average.
    float area = thickness * thickness;
    float sharp = smoothstep(-0.22, 0.22, lace.r - 1.22 + 1.4 * area);
    float cover = mix(sharp, area, smoothstep(2.5, 6.0, level));
    cover = mix(cover, frame.foam_cover, smoothstep(4.0, 30.0, footprint_m));
    float any = fade_in(frame.foam_cover, 1e-5);
    return vec3(cover * any, smoothstep(-0.3, 0.15, broke - frame.foam_threshold) * any, 0.72 + 0.56 * lace.g);
}
