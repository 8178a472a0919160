#include "material/frond.glsl"

void main() {
    leaflet();
}
