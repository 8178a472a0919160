#include "material/tree_card.glsl"

void main() {
    leaves();
}
