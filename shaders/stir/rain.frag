// The rings of raindrops. Each layer is a lattice whose cells hold one drop at a time, and more rain fills more cells.
#include "stir/rings.glsl"
#include "stir/stir.glsl"

uniform vec4 tiles[TW_RAIN_LAYERS];
uniform vec2 cycle;
uniform float life_s;
uniform float filled; // The share of the cells.

void add_layer(Spot spot, int layer, inout float height_m, inout vec2 slope) {
    float cell_m = 1.0 / (float(TW_RAIN_CELLS) * length(tiles[layer].xy));
    vec2 cells = tile_uv(tiles[layer], spot.position.xz) * float(TW_RAIN_CELLS);
    ivec2 cell = ivec2(floor(cells)) & (TW_RAIN_CELLS - 1);
    float ahead = unit(hash(cell, uint(layer)));
    float age = fract(cycle.x + ahead);
    vec4 random = units(hash(cell, life_hash(cycle, ahead) + uint(layer)));

    vec2 offset = fract(cells) - 0.5 + 0.24 * (random.xy - 0.5);
    Rings rings =
        rings_at(spot, from_tile(tiles[layer], offset) * cell_m, mix(0.022, 0.04, random.z), age * life_s, 0.0);
    float gain = 4.5 * (1.0 - age) * (1.0 - smoothstep(0.24, 0.38, length(offset))) *
                 saturate(8.0 * (filled - 0.87 * random.w));
    height_m += gain * rings.height_m;
    slope += gain * rings.slope;
}

void main() {
    Spot spot = spot_here();
    float height_m = 0.0;
    vec2 slope = vec2(0.0);
    for (int layer = 0; layer < TW_RAIN_LAYERS; layer++)
        add_layer(spot, layer, height_m, slope);
    stir(height_m, slope, 0.0, 0.0);
}
