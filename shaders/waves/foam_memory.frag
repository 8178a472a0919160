// The most that is left, at the newest tick, of the breaking at any tick that is still remembered.
#include "lib/waves.glsl"

uniform sampler2DArray foam_ticks; // A ring.
uniform int newest_layer;

out vec4 remembered;

void main() {
    remembered = vec4(0.0);
    for (int age = 0; age < TW_FOAM_TICKS; age++) {
        int layer = (newest_layer + TW_FOAM_TICKS - age) % TW_FOAM_TICKS;
        vec3 broke = texelFetch(foam_ticks, ivec3(gl_FragCoord.xy, layer), 0).rgb;
        remembered.rgb = max(remembered.rgb, broke - forgotten(float(age) * TW_FOAM_TICK_S));
    }
}
