#include "scene/frond.glsl"

void main() {
    leaflet();
}
