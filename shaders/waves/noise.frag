// The `noise` model's heights, with the cascades stacked in y. Each octave is noise that rides on a carrier wave and
// drifts at half its speed, so crests run through their groups as they do on a pond.
#include "lib/noise.glsl"

uniform float gain; // Makes the amplitudes metres.
uniform int wave_count;
uniform vec4 waves[TW_NOISE_WAVES];  // xy: cycles across the tile; z: phase in turns; w: amplitude
uniform vec2 drifts[TW_NOISE_WAVES]; // Of the noise, in tiles.

out vec4 fields;

void main() {
    vec2 uv = gl_FragCoord.xy / float(TW_CASCADE_SIZE);
    float height = 0.0;
    for (int i = 0; i < wave_count; i++) {
        // These two channels have a deviation of about 0.14.
        vec2 group = (textureLod(noise_map, uv + drifts[i], 3.0).ra - 0.5) * 5.0;
        height += waves[i].w * dot(group, phasor(dot(waves[i].xy, uv) + waves[i].z));
    }
    fields = vec4(gain * height, 0.0, 0.0, 0.0);
}
