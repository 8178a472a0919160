#include "lib/fill.glsl"
#include "lib/frame.glsl"

uniform vec4 window;

out vec3 near_point; // Where the pixel's ray crosses the near plane.

void main() {
    fill();
    near_point = window_ray(window, target_uv) * frame.near_m;
}
