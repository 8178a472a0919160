// The sky in view, with its clouds and fog. Alpha is the share of the sun, moon and stars that gets through them.
#include "lib/clouds.glsl"

in vec3 view_ray;
out vec4 color;

void main() {
    vec3 direction = above_horizon(normalize(view_ray));
    vec4 clouded = add_clouds(clear_sky_radiance(direction), direction, frame.pixel);
    vec4 haze = fog(direction * min(120.0 / direction.y, 5000.0));
    color = vec4(apply_fog(clouded.rgb, haze), clouded.a * haze.a);
}
