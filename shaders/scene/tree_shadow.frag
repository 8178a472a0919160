#include "scene/tree_card.glsl"

void main() {
    leaves();
}
