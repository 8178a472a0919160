// How hard each cascade breaks at one tick.
#include "lib/waves.glsl"

uniform sampler2D wave_fields; // the compression of each cascade

out vec4 broke;

void main() {
    broke = vec4(breaking(texelFetch(wave_fields, ivec2(gl_FragCoord.xy), 0).xyz), 0.0);
}
