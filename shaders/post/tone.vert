// Covers the screen for tone.frag, and works out what is the same for all of its pixels.
#include "lib/fill.glsl"
#include "lib/frame.glsl"

flat out float exposure;
flat out vec2 canvas_origin;

void main() {
    fill();
    exposure = exp2(param_view_exposure);
    canvas_origin = frame.canvas_origin;
}
