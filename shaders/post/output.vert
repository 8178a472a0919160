#include "lib/fill.glsl"

uniform vec4 screen_in_canvas; // uv = screen * xy + zw

out vec2 canvas_uv;

void main() {
    fill();
    canvas_uv = target_uv * screen_in_canvas.xy + screen_in_canvas.zw;
}
