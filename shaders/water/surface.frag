// Records which point of the water each pixel sees. Shading it here would be paid for several times over, on the thin
// triangles towards the horizon.
#include "lib/frame.glsl"

uniform sampler2D eye_clearance;

in vec4 point;

out vec4 record;

void main() {
    if (variant == TW_IN_WATER) {
        // Along a distant crest, rounding lets slivers of the far slope through, and they face the wrong way. Only
        // near an eye that is at the waterline can both sides really be seen.
        float clearance_m = texelFetch(eye_clearance, ivec2(0), 0).r;
        bool at_waterline = abs(clearance_m) < 4.0 * frame.near_m + 0.1 * frame.wave_height_m && point.z < 40.0;
        if (!at_waterline && gl_FrontFacing != (clearance_m > 0.0))
            discard;
    }
    record = point;
}
