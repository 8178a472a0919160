// One radix-4 step of Stockham's inverse FFT, on two complex fields at once. Tiles that are stacked in y stay apart.
#include "lib/math.glsl"
#include "shared.h"

uniform sampler2D source;
uniform ivec2 axis;  // (1, 0) or (0, 1)
uniform int bits;    // The transforms that this step joins are 2^bits long.

out vec4 sum;

vec4 turn(vec4 pair, vec2 twiddle) {
    return vec4(complex_multiply(pair.xy, twiddle), complex_multiply(pair.zw, twiddle));
}

void main() {
    const int QUARTER = TW_CASCADE_SIZE / 4;
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int index = (pixel.x * axis.x + pixel.y * axis.y) & (TW_CASCADE_SIZE - 1);
    int span = 1 << bits;
    ivec2 first = pixel + axis * ((index >> (bits + 2) << bits) + (index & (span - 1)) - index);
    vec2 twiddle = phasor(float(index & (4 * span - 1)) / float(4 * span));
    sum = texelFetch(source, first + 3 * QUARTER * axis, 0);
    for (int part = 2; part >= 0; part--)
        sum = turn(sum, twiddle) + texelFetch(source, first + part * QUARTER * axis, 0);
}
