// One ripple.
#include "stir/rings.glsl"

uniform vec4 ripple; // xy: its centre, from the eye; z: the radius of the dimple that made it; w: its age in seconds
uniform float gain;

void main() {
    Spot spot = spot_here();
    Rings here = rings_at(spot.position.xz - ripple.xy, ripple.z, ripple.w);
    float shown = gain * resolved(spot, here.wavevector);
    vec3 entry = beam_entry(spot);
    Rings lens = rings_at(entry.xy - ripple.xy, ripple.z, ripple.w);
    float gathered =
        gain * resolved(spot, lens.wavevector) * gathering(lens.height_m, length(lens.wavevector), entry.z);
    stir(shown * here.height_m, shown * here.slope, gathered, 0.0);
}
