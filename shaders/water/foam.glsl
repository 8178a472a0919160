// Whitecaps, and the lace and streaks that they leave.
#include "water/facet.glsl"

uniform sampler2D lace_map;   // r: a web, 1/4 on average; g: bubbles, 1/2 on average
uniform sampler2D streak_map; // Streaks along four headings, 45 degrees apart.

// The streaks that lie along the wind. Their headings are fixed, so a turning wind fades one set into the next.
float streaks(vec2 warped, float footprint_m) {
    vec4 tile = frame.streak_tile;
    vec2 doubled = complex_multiply(frame.wind, frame.wind);
    vec4 weights = max(vec4(doubled, -doubled), 0.0);
    return dot(textureLod(streak_map, tile_uv(tile, warped), tile_level(tile, 256.0, footprint_m)) - 0.5, weights);
}

// How thickly a film of foam gathers here: 1 on average, and far more along the walls between its holes.
float lace(Facet facet, float footprint_m) {
    vec4 tile = frame.lace_tile;
    vec2 webs = textureLod(lace_map, tile_uv(tile, facet.warped), tile_level(tile, 512.0, footprint_m)).rg;
    if (HIGH) {
        const float FINER = 5.0;
        webs.g = textureLod(lace_map, tile_uv(tile, facet.warped) * FINER, tile_level(tile, 512.0, footprint_m * FINER)).r * 2.0;
    }
    return 4.0 * webs.r * (0.3 + 1.4 * webs.g);
}

// x: the share of the pixel that is white; y: the bubbles under the surface round it; z: the white's shade.
vec3 foam_at(Facet facet) {
    if (!SEA)
        return vec3(0.0);
    float footprint_m = max(facet.width_m, facet.length_m / 4.0);
    float excess = facet.broke - frame.foam_threshold;
    float streak = streaks(facet.warped, footprint_m);
    float web = lace(facet, footprint_m);

    // A fresh whitecap is dense all through. It thins to lace, and what lasts longest is drawn out along the wind.
    float fresh = max(excess + 0.12 * streak, 0.0) * 9.0;
    float old = max(excess + 0.2 + 0.55 * streak, 0.0) * 2.6;
    float cover = 1.0 - exp(-fresh * (0.6 * fresh + web) - old * old * web * sqrt(web));
    // Filtering flattens the peaks that foam comes from, so a pixel wider than a whitecap takes the sea's average.
    cover = mix(cover, frame.foam_cover, 0.8 * smoothstep(2.0, 16.0, footprint_m));
    float shade = 0.8 + 0.3 * web / (web + 0.6);
    return vec3(vec2(cover, smoothstep(-0.25, 0.2, excess)) * fade_in(frame.foam_cover, 1e-5), shade);
}
