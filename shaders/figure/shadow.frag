// A figure casts its shadow by depth alone, less its cut-outs.
#include "figure/material.glsl"

void main() {
    base_color();
}
