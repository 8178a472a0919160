// Where a vertex of a figure appears. Unlike the scenery, a body is mirrored and refracted by the water that it floats
// in, and not by the sea's resting level, so its images stay with it on a wave.
#include "scene/sight.glsl"

layout(location = 0) in vec3 vertex_position;
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in vec2 vertex_uv;
layout(location = 3) in vec4 vertex_color;

uniform sampler2D figure_poses; // See figure/pose.frag.
uniform int body;
uniform mat4 stance;
uniform vec4 focus; // For a map: its middle in the world, and half its width.

out vec3 from_eye;
out vec3 normal;
out vec2 uv;
out vec4 tint;
out float above_water_m;

// Turns by the least rotation that takes the vertical to `up`.
vec3 lean(vec3 vector, vec3 up) {
    vec3 axis = vec3(up.z, 0.0, -up.x);
    return vector * up.y + cross(axis, vector) + axis * dot(axis, vector) / (1.0 + up.y);
}

vec4 clip_position() {
    if (sight == TW_SIGHT_FROM_LIGHT)
        return vec4(to_light_space(world - focus.xyz) / vec3(focus.ww, SHADOW_DEPTH_RANGE_M), 1.0);
    if (sight == TW_SIGHT_OVERHEAD)
        return vec4((world.xz - focus.xz) / focus.w, -world.y / SHADOW_DEPTH_RANGE_M, 1.0);
    vec3 over_still_water = vec3(world.x, above_water_m, world.z);
    if (sight == TW_SIGHT_FROM_BELOW)
        return project(window, through_window(over_still_water));
    float share = sight == TW_SIGHT_MIRRORED     ? -1.0
                  : sight == TW_SIGHT_FROM_ABOVE ? apparent_share(over_still_water)
                                                 : 1.0;
    return project(window, from_eye + vec3(0.0, (share - 1.0) * above_water_m, 0.0));
}

// Takes them in the figure's coordinates.
void place(vec3 position, vec3 facing) {
    vec3 origin = texelFetch(figure_poses, ivec2(0, body), 0).xyz;
    vec3 plane = texelFetch(figure_poses, ivec2(1, body), 0).xyz;
    vec3 up = normalize(vec3(-plane.x, 1.0, -plane.y));
    vec3 offset = lean((stance * vec4(position, 1.0)).xyz, up);
    from_eye = origin + offset;
    world = frame.eye + from_eye;
    normal = lean(mat3(stance) * facing / length(stance[0].xyz), up);
    uv = vertex_uv;
    tint = vertex_color;
    above_water_m = (frame.eye.y + origin.y - plane.z) + offset.y - dot(plane.xy, offset.xz);
    fog_on_the_way = fog(from_eye);
    gl_ClipDistance[0] = above_water_m * clip_plane.x + clip_plane.y;
    gl_Position = clip_position();
}
