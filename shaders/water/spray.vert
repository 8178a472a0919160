// One puff of spray from each cell of a lattice that is fixed in the world. It shows only where the water has just
// broken, and its whole life is a function of its age.
#include "lib/light.glsl"
#include "lib/waves.glsl"

uniform ivec2 first_cell;
uniform vec2 first_corner; // Of that cell, from the eye.
uniform uint cycle;        // Whole lives since scene time 0,
uniform float cycle_share; // and the rest.
uniform float density;

out vec2 corner;
flat out vec4 puff;  // Premultiplied.
flat out vec2 grain; // Where it reads the noise.

void main() {
    ivec2 cell = ivec2(gl_InstanceID % TW_SPRAY_CELLS, gl_InstanceID / TW_SPRAY_CELLS);
    float lives = cycle_share + unit(hash(first_cell + cell, 1u));
    float age = fract(lives);
    vec4 random = units(hash(first_cell + cell, hash(cycle + uint(lives))));
    vec2 source = first_corner + (vec2(cell) + random.xy) * TW_SPRAY_CELL_M;
    vec2 warped = warp(source);

    float broke = 0.0;
    for (int cascade = 0; cascade < CASCADES; cascade++)
        broke += BREAKING_WEIGHTS[cascade] * cascade_at(wave_slopes, cascade, warped, 1.0).w;
    float radius_m = mix(0.7, 2.2, sqrt(age)) * (0.7 + 0.6 * random.z);
    vec2 blown = frame.wind * param_wind_speed * 0.2 * TW_SPRAY_LIFE_S * age;
    vec3 centre = vec3(source + blown, 0.3 + 2.6 * age * (1.0 - 0.6 * age) * random.w - frame.eye.y).xzy +
                  displacement(warped, 1.0);

    float reach_m = 0.5 * TW_SPRAY_CELL_M * float(TW_SPRAY_CELLS - 2);
    float opacity = density * 1.6 * smoothstep(-0.02, 0.14, broke - frame.foam_threshold) * smoothstep(0.0, 0.15, age) *
                    square(1.0 - age) * (1.0 - smoothstep(0.6, 1.0, length(source) / reach_m)) *
                    smoothstep(2.0, 6.0, length(centre) / radius_m);
    float phase = 0.15 + henyey_greenstein(dot(normalize(centre), frame.light_direction), 0.5);
    puff = vec4(apply_fog(param_foam_color * (1.5 * light.ambient + light.direct * phase), fog(centre)), 1.0) * min(opacity, 1.0);
    grain = random.zw;

    // It faces the eye, never the screen, and is drawn out along the wind.
    corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec3 right = normalize(vec3(-centre.z, 0.0, centre.x) + vec3(1e-4, 0.0, 0.0));
    vec3 offset = corner.x * right + 0.6 * corner.y * normalize(cross(right, centre));
    offset.xz += frame.wind * dot(offset.xz, frame.wind);
    gl_Position = project(frame.scene_window, centre + offset * (opacity > 0.002 ? radius_m : 0.0));
}
