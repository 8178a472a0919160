// A figure's height in the world, less its cut-outs.
#include "figure/material.glsl"

in vec3 world;

out vec4 height_m;

void main() {
    base_color();
    height_m = vec4(world.y);
}
