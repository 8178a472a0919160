// The water from above.
#include "lib/shadow.glsl"
#include "water/foam.glsl"
#include "water/glint.glsl"
#include "water/reflection.glsl"
#include "water/refraction.glsl"

in vec2 target_uv;
flat in vec3 body_in_shade;
flat in vec3 body_in_sun;
flat in vec3 bubble_glow;
flat in vec3 crest_tint;

out vec4 color;

// A thin crest that faces the eye glows, the more with the sun behind it.
vec3 crest_glow(Facet facet, vec3 to_eye) {
    if (!PHYSICAL || CASCADES == 0)
        return vec3(0.0);
    float height = (frame.eye.y + facet.position.y) / max(frame.wave_height_m, 0.01);
    float thin = smoothstep(-0.15, 0.7, height + 0.6 * facet.broke - 0.15);
    float facing = saturate(0.1 - 2.5 * dot(facet.slope, to_eye.xz));
    float backlit = 0.12 + square(saturate(-dot(to_eye.xz, frame.light_direction.xz)));
    return thin * facing * crest_tint * (light.direct * backlit / PI + light.ambient);
}

// Multiplies the bed's colour. Only its sunlight is gathered, and never to a true focus.
float stirred_caustics(float gathered, float lit) {
    float eased = gathered * inversesqrt(1.0 + square(gathered / 0.9));
    float sunny = lit * (1.0 - luminance(light.ambient) / max(luminance(daylight()), 1e-6));
    return max(1.0 + param_caustics_strength * sunny * eased / (1.0 - 0.7 * eased), 0.0);
}

vec3 foam_color(vec3 normal, float lit) {
    // Light wanders far through foam, so its shaded side glows too.
    float wrapped = mix(saturate(dot(normal, frame.light_direction)), sqrt(max(frame.light_direction.y, 0.0)), 0.45);
    return param_foam_color * (1.5 * light.ambient * normal.y + light.direct * lit * wrapped / PI);
}

void main() {
    Facet facet = facet_at(target_uv);
    vec3 position = facet.position;
    vec3 to_eye = -normalize(position);
    Bed behind = bed_behind(position);
    vec3 foam = foam_at(facet, churned(facet, behind.depth_m));
    vec3 normal = slope_normal(facet.slope);
    vec3 seen = visible_normal(normal, facet.roughness, to_eye);
    vec3 distorting = distorting_normal(seen, facet);
    float cos_view = saturate(dot(seen, to_eye));
    float lit = sunlit(frame.eye + position, vec3(0.0));

    Bed bed = bed_refracted(position, distorting, behind);
    bed.color *= stirred_caustics(facet.stirred.z, lit);
    float path_m = bed.depth_m / cos_in_water(cos_view);
    vec3 through = bed.depth_m < TW_NO_BED ? visibility(path_m) : vec3(0.0);
    vec3 body = mix(body_in_shade, body_in_sun, lit);
    vec3 bubbles = foam.y * foam.y * bubble_glow;
    vec3 beneath = mix(body, bed.color, through) + crest_glow(facet, to_eye) * lit + bubbles;

    vec3 mirrored = reflection(position, seen, distorting, facet.roughness);
    float reflectance = param_reflection_mode == reflection_mode_off ? 0.0 : fresnel(cos_view);
    facet.roughness += 0.1 * foam.x;
    vec3 radiance = mix(beneath, mirrored, reflectance) + light.direct * lit * glint(facet, to_eye, behind.depth_m);
    radiance = mix(behind.color, radiance, fade_in(behind.depth_m, param_shore_softness));
    radiance =
        mix(radiance, foam_color(normal, lit) * foam.z, foam.x * fade_in(behind.depth_m, 0.1 * param_shore_softness));
    color = vec4(apply_fog(radiance, fog(position)), 0.0);

    if (param_view_debug == view_debug_normal)
        color.rgb = normal;
    if (param_view_debug == view_debug_thickness)
        color.rgb = vec3(path_m);
    if (param_view_debug == view_debug_fresnel)
        color.rgb = vec3(reflectance);
    if (param_view_debug == view_debug_transmittance)
        color.rgb = through;
    if (param_view_debug == view_debug_reflection)
        color.rgb = mirrored;
    if (param_view_debug == view_debug_refraction)
        color.rgb = bed.color;
    if (param_view_debug == view_debug_height)
        color.rgb = displacement(facet.warped, 0.0, shoaling(facet.shore)).yyy + facet.stirred.z;
    if (param_view_debug == view_debug_foam)
        color.rgb = foam.xxx;
    if (param_view_debug == view_debug_slope)
        color.rgb = vec3(facet.slope, facet.roughness - 0.1 * foam.x);
}
