// Caustics: a beam is as much brighter as its area has shrunk. The sun's width keeps a focus from being infinite.
uniform sampler2D beam_map; // See water/beams.frag.

in vec2 target_uv;
out vec4 net;

void main() {
    vec4 beam = textureLod(beam_map, target_uv + textureLod(beam_map, target_uv, 0.0).xy, 0.0);
    net = vec4(1.03 * inversesqrt(beam.z * beam.z + 0.02), beam.w, 0.0, 0.0);
}
