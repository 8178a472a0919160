// The user's sky: the upper half of an equirectangular image. Only level 0 shows a sun in it at its full brightness.
#include "lib/frame.glsl"

uniform sampler2D sky_image;

// Blurred over about `spread` radians, and from no finer a level than `finest`.
vec3 image_radiance(vec3 direction, float spread, float finest) {
    float bearing = atan(direction.x, 1e-9 - direction.z) - radians(param_sky_rotation);
    vec2 uv = vec2(0.5 + bearing / TAU, atan(abs(direction.y), length(direction.xz)) / (0.5 * PI));
    float texels = spread / TAU * float(textureSize(sky_image, 0).x);
    return min(textureLod(sky_image, uv, max(log2(texels), finest)).rgb * param_sky_brightness, BRIGHTEST);
}

// With no shapes left in it, for they would show through whatever fog lies on.
vec3 image_glow(vec3 direction) {
    const int TAPS = 24;
    vec3 level = normalize(vec3(direction.z, 0.0, -direction.x) + vec3(1e-6, 0.0, 0.0));
    vec3 upward = cross(direction, level);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < TAPS; i++) {
        vec2 offset = phasor(float(i) * 0.618034) * sqrt((float(i) + 0.5) / float(TAPS));
        sum += image_radiance(direction + 0.3 * offset.x * level + 0.1 * offset.y * upward, 0.07, 1.0);
    }
    return sum / float(TAPS);
}
