// Covers a target that shows the scene's canvas.
#include "lib/fill.glsl"
#include "lib/frame.glsl"

out vec3 view_ray;

void main() {
    fill();
    view_ray = window_ray(frame.scene_window, target_uv);
}
