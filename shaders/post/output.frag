// The finished screen: anti-aliased, cut out of its guard band, and fitted to a projector if need be.
#include "lib/frame.glsl"

uniform sampler2D toned_color; // Alpha is luma.
uniform vec4 screen_in_canvas; // uv = screen * xy + zw
uniform mat3 unwarp;           // From the output to the picture, undoing the keystone.
uniform vec4 blends;           // Left, right, bottom, top.
uniform vec3 gain;
uniform float black_level;
uniform float gamma;

in vec2 target_uv;
out vec4 color;

vec4 toned(vec2 uv) {
    return textureLod(toned_color, uv, 0.0);
}

// Lottes's FXAA in its short form: blurs along an edge, and not at all where there is none.
vec3 fxaa(vec2 uv) {
    vec2 texel = 1.0 / vec2(textureSize(toned_color, 0));
    vec4 centre = toned(uv);
    vec4 corners = vec4(toned(uv + vec2(-0.5, -0.5) * texel).a, toned(uv + vec2(0.5, -0.5) * texel).a,
                        toned(uv + vec2(-0.5, 0.5) * texel).a, toned(uv + vec2(0.5, 0.5) * texel).a);
    float least = min(min(min(corners.x, corners.y), min(corners.z, corners.w)), centre.a);
    float most = max(max(max(corners.x, corners.y), max(corners.z, corners.w)), centre.a);
    vec2 edge = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
    // The flatter the edge, the longer its steps, and the further the blur reaches: up to 2 pixels.
    vec2 reach = clamp(edge / (2.0 * min(abs(edge.x), abs(edge.y)) + 0.12), -2.0, 2.0) * texel;
    vec3 along = 0.5 * (toned(uv - 0.6 * reach).rgb + toned(uv + 0.6 * reach).rgb);
    return mix(centre.rgb, along, 0.8 * smoothstep(0.03, 0.12, most - least));
}

// The share of the light that this projector gives. Two that overlap always add up to 1.
float blend_weight(vec2 screen) {
    return fade_in(screen.x, blends.x) * fade_in(1.0 - screen.x, blends.y) * fade_in(screen.y, blends.z) *
           fade_in(1.0 - screen.y, blends.w);
}

vec3 fit_to_projector(vec3 signal, vec2 screen) {
    bool blended = any(lessThan(vec4(screen.x, 1.0 - screen.x, screen.y, 1.0 - screen.y), blends));
    vec3 emitted = pow(max(signal, 1e-6), vec3(gamma)) * gain * blend_weight(screen);
    emitted = emitted * (1.0 - black_level) + (blended ? 0.0 : black_level);
    return pow(max(emitted, 1e-12), vec3(1.0 / gamma)) + (dither(gl_FragCoord.yx) - 0.5) * 0.99 / 255.0;
}

void main() {
    vec3 unwarped = unwarp * vec3(target_uv, 1.0);
    vec2 screen = variant == TW_OUTPUT_FITTED ? unwarped.xy / unwarped.z : target_uv;
    vec2 uv = screen * screen_in_canvas.xy + screen_in_canvas.zw;
    color = vec4(param_view_fxaa ? fxaa(uv) : toned(uv).rgb, 1.0);
    if (variant == TW_OUTPUT_FITTED) {
        vec2 inside_px = min(screen, 1.0 - screen) / fwidth(screen);
        color.rgb = fit_to_projector(color.rgb, screen) * saturate(min(inside_px.x, inside_px.y) + 0.5);
    }
}
