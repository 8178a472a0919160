// Works out the colours that are the same all over the water.
#include "lib/fill.glsl"
#include "lib/optics.glsl"

flat out vec3 body_in_shade;
flat out vec3 body_in_sun;
flat out vec3 bubble_glow;
flat out vec3 crest_tint;

// Light that enters the back of a crest and leaves by its face. The path is short, so it is greener than the deep.
vec3 through_crest() {
    float path_m = min(2.0 * frame.wave_height_m, 7.0);
    // Scattering forwards is many times as strong as scattering back, and much the same for each colour.
    float scattered = 1.0 - exp(-9.0 * luminance(param_scattering_rgb) * path_m);
    return param_scattering_crests * scattered * transmittance(path_m) * vec3(0.7, 1.0, 0.62);
}

void main() {
    fill();
    body_in_shade = water_albedo() * mix(light.ambient, daylight(), 0.4);
    body_in_sun = water_albedo() * daylight();
    bubble_glow = 0.14 * transmittance(4.0) * daylight();
    crest_tint = through_crest();
}
