// The sea's Fourier coefficients at one instant (Tessendorf). Each output holds two real fields as one complex one.
//   TW_EVOLVE_SURFACE  height and compression; x and z displacement. The cascades are stacked in y.
//   TW_EVOLVE_FOAM     the compression of each cascade.
#include "lib/waves.glsl"

uniform sampler2DArray wave_lattice;
uniform sampler2DArray wave_spectrum;
uniform uint clock; // Scene time, in 2^32 parts of the sea's period.

out vec4 coefficients;

vec2 half_wave(ivec3 texel, uint cycles) {
    vec2 energies = texelFetch(wave_spectrum, texel, 0).xy;
    uint phase = hash(texel.xy, hash(uint(param_waves_seed) * 4u + uint(texel.z))) - cycles * clock;
    return sqrt(0.5 * dot(energies, vec2(sea.wind_gain, sea.swell_gain))) * phasor(unit(phase));
}

// The waves that run each way along one wavevector, paired so that their sum is real.
vec2 height_coefficient(ivec3 texel, out vec2 wavevector) {
    vec4 wave = texelFetch(wave_lattice, texel, 0);
    ivec3 opposite = ivec3(-texel.xy & (TW_CASCADE_SIZE - 1), texel.z);
    wavevector = wave.xy;
    return half_wave(texel, uint(wave.w)) + half_wave(opposite, uint(wave.w)) * vec2(1.0, -1.0);
}

vec2 compression_coefficient(int cascade) {
    vec2 wavevector;
    vec2 height = height_coefficient(ivec3(gl_FragCoord.xy, cascade), wavevector);
    return height * length(wavevector);
}

void main() {
    const vec2 I = vec2(0.0, 1.0);
    if (variant == TW_EVOLVE_FOAM) {
        coefficients = vec4(compression_coefficient(0) + complex_multiply(I, compression_coefficient(1)),
                            compression_coefficient(2));
        return;
    }
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 wavevector;
    vec2 height = height_coefficient(ivec3(pixel.x, pixel.y % TW_CASCADE_SIZE, pixel.y / TW_CASCADE_SIZE), wavevector);
    float k = max(length(wavevector), 1e-6);
    coefficients = vec4(complex_multiply(height, vec2(1.0, k)),
                        complex_multiply(height, complex_multiply(I, wavevector / k)));
}
