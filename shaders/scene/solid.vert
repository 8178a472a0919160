// Ground, rock and wood.
#include "scene/sight.glsl"

layout(location = 0) in vec3 vertex_position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec3 vertex_color;
layout(location = 3) in vec3 vertex_detail;

out vec3 normal;
out vec3 tint;
out vec3 detail; // Each material has its own use for this.

void main() {
    normal = vertex_normal;
    tint = vertex_color;
    detail = vertex_detail;
    emit(vertex_position);
}
