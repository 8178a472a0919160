// A figure without joints.
#include "figure/place.glsl"

void main() {
    place(vertex_position, vertex_normal);
}
