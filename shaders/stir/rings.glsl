// The rings that spread from a dimple in deep water: Cauchy and Poisson's problem, by stationary phase (Lamb).
#include "stir/spot.glsl"

struct Rings {
    float height_m;
    vec2 slope;
    vec2 wavevector;
};

// At each distance are the waves whose group has had just the time to get there, so the longest lead.
Rings rings_at(vec2 offset, float radius_m, float age_s) {
    float distance_m = sqrt(dot(offset, offset) + radius_m * radius_m); // Never 0, which also smooths the birth.
    float wavenumber = 0.25 * TW_GRAVITY * square(age_s / distance_m);
    float size = wavenumber * radius_m;
    float spectrum = exp(-0.6 * size) * smoothstep(1.0, 1.8, size / TW_RING_LONGEST); // Of a dimple with a sharp rim.
    float amplitude_m = 1.4 * size * spectrum * radius_m * radius_m / (distance_m + 7.0 * radius_m);
    vec2 wave = -amplitude_m * phasor(wavenumber * distance_m / TAU);
    vec2 wavevector = wavenumber * offset / distance_m;
    return Rings(wave.x, wave.y * wavevector, wavevector);
}
