#include "lib/fill.glsl"

void main() {
    fill();
}
