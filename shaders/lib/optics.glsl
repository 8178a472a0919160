// How light crosses the surface and travels through water.
#include "lib/light.glsl"

const float WATER_INDEX = TW_WATER_INDEX;
const bool PHYSICAL = param_shading_model == shading_model_physical;

// Snell's law: the cosine of a ray's angle to the normal in the water, from that in the air.
float cos_in_water(float cos_in_air) {
    return sqrt(1.0 - (1.0 - cos_in_air * cos_in_air) / (WATER_INDEX * WATER_INDEX));
}

// Schlick's approximation, for a ray at this angle in the air. The floor keeps pow defined.
float schlick(float cos_in_air, float power) {
    return 0.02 + 0.98 * pow(max(1.0 - cos_in_air, 1e-6), power);
}

float fresnel(float cos_in_air) {
    return saturate(param_fresnel_scale * schlick(cos_in_air, param_fresnel_power));
}

// Per metre.
vec3 extinction() {
    return param_absorption_rgb * param_absorption_scale + (PHYSICAL ? param_scattering_rgb : vec3(0.0));
}

// Share of light that survives `path_m` of water (Beer-Lambert).
vec3 transmittance(float path_m) {
    return exp(-extinction() * path_m);
}

// The same for the view of something, which may also fade by distance.
vec3 visibility(float path_m) {
    float faded = param_visibility_distance > 0.0 ? fade_in(path_m, param_visibility_distance) : 0.0;
    return transmittance(path_m) * (1.0 - faded);
}

// The share of daylight that bottomless water sends back. The floor keeps perfectly clear water black.
vec3 water_albedo() {
    return PHYSICAL ? param_scattering_rgb / max(extinction(), 1e-6) : param_tint_color * param_tint_strength;
}

// Trowbridge and Reitz's distribution of facet normals. `alpha2` is about their mean square slope.
float ggx(float cos_half, float alpha2) {
    return alpha2 / (PI * square(1.0 - cos_half * cos_half * (1.0 - alpha2)));
}

// Smith's height-correlated shadowing for GGX, over 4 cos_light cos_view (Heitz).
float smith_visibility(float cos_light, float cos_view, float alpha2) {
    float light_term = cos_view * sqrt(cos_light * cos_light * (1.0 - alpha2) + alpha2);
    float view_term = cos_light * sqrt(cos_view * cos_view * (1.0 - alpha2) + alpha2);
    return 0.5 / max(light_term + view_term, 1e-4);
}

// Blinn and Phong's distribution, normalised.
float blinn_phong(float cos_half, float shininess) {
    return (shininess + 2.0) / TAU * pow(max(cos_half, 1e-6), shininess);
}

// The light that the water itself sends along a ray that starts `depth_m` down and runs for `path_m`. Daylight dims
// with depth, so the water is brighter looking up, and brighter still towards the sun.
vec3 underwater_glow(float depth_m, vec3 direction, float path_m, float beams) {
    const float DIMMING = 0.75; // Of daylight with depth, as a share of the extinction.
    float rate = 1.0 - DIMMING * direction.y;
    float forward = 5.0 * henyey_greenstein(dot(direction, frame.light_in_water), 0.6);
    vec3 sun = light.direct * max(frame.light_direction.y, 0.0) / PI * (0.5 + 2.5 * forward) * beams;
    vec3 gathered = (1.0 - visibility(path_m * rate)) / rate * transmittance(DIMMING * depth_m);
    return water_albedo() * (light.ambient + sun) * gathered * square(WATER_INDEX);
}
