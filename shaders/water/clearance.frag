// The eye's height above the water that is straight below it.
#include "lib/waves.glsl"

out vec4 clearance_m;

void main() {
    // Chop moves water sideways, so the point that has ended up below the eye must be searched for.
    vec3 moved = vec3(0.0);
    for (int i = 0; i < 6; i++)
        moved = mix(moved, displacement_at(-moved.xz, 0.0), i < 5 ? 0.7 : 1.0);
    clearance_m = vec4(frame.eye.y - moved.y);
}
