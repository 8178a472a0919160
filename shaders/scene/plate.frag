// Takes the sunlight off a plate of still scenery in the air, where a figure's shadow falls. The variant is its
// TW_SIGHT_*.
#include "figure/shadows.glsl"

uniform sampler2D plate_color;
uniform sampler2D plate_sun;
uniform sampler2D plate_depth;

in vec3 near_point;
out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 world = frame.eye + near_point / (1.0 - texelFetch(plate_depth, pixel, 0).r);
    float lit = clear_of_figures(variant == TW_SIGHT_MIRRORED ? world * vec3(1.0, -1.0, 1.0) : world, vec3(0.0));
    color = max(texelFetch(plate_color, pixel, 0) - texelFetch(plate_sun, pixel, 0) * (1.0 - lit), 0.0);
}
