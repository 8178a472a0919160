// The slope and foam of the waves that come ashore. The mesh carries their height.
#include "lib/shore.glsl"
#include "stir/stir.glsl"

Surf surf_near(Spot spot, vec2 offset) {
    return surf_at(spot.position.xz + offset, shore_at(spot.position.xz + offset));
}

void main() {
    Spot spot = spot_here();
    float step_m = max(spot.width_m, 0.12);
    Surf here = surf_near(spot, vec2(0.0));
    vec2 beside = vec2(surf_near(spot, vec2(step_m, 0.0)).height_m, surf_near(spot, vec2(0.0, step_m)).height_m);
    stir(here.height_m, (beside - here.height_m) / step_m, 0.0, here.foam);
}
