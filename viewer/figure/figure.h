/* A figure is the plain form of a model: ours are built as figures, and the user's are loaded into them. Nothing here
 * touches OpenGL, so any thread may build one. Lengths are in the figure's own unit, and y is up. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TW_FIGURE_VERTEX_JOINTS = 4,
    TW_FIGURE_MAX_JOINTS = 4096,
    TW_FIGURE_MAX_TEXTURE_SIDE = 4096,
};

typedef struct tw_figure_vertex {
    float position[3];
    float normal[3]; /* Of unit length. Both sides of a triangle are drawn, whichever way it winds. */
    float uv[2];     /* (0, 0) is the top left corner of a texture, as in glTF. Textures repeat. */
    float color[4];  /* Linear, with alpha. All 1 leaves the part's colour as it is. */
    uint16_t joints[TW_FIGURE_VERTEX_JOINTS];
    float weights[TW_FIGURE_VERTEX_JOINTS]; /* They sum to 1, or are all 0 for a vertex that stays put. */
} tw_figure_vertex;

/* The colour is the product of the material's, the vertex's and the texture's. */
typedef struct tw_figure_material {
    float color[4];     /* Linear, with alpha. */
    size_t texture;     /* As `tw_figure_add_texture` returned it, or 0 for none. */
    float alpha_cutoff; /* What has less alpha is cut out. 0 is opaque. */
    float gloss;        /* From 0, matt, to 1, a mirror finish: one minus glTF's roughness. */
    float metal;        /* From 0 to 1. */
    float translucency; /* The share of sunlight on its back that shines through, as with cloth or feathers. */
} tw_figure_material;

typedef struct tw_figure_part {
    tw_figure_material material;
    size_t first_index, index_count;
} tw_figure_part;

/* Four bytes a texel, sRGB with straight alpha, top row first. Each mipmap level follows the one before, with its sides
 * halved and rounded down, to 1x1. */
typedef struct tw_figure_texture {
    int width, height;
    uint8_t *texels;
} tw_figure_texture;

/* The top three rows of the matrix that takes a vertex's `position` to where one joint holds it. */
typedef struct tw_figure_joint {
    float rows[3][4];
} tw_figure_joint;

/* Frames are evenly spaced, the first at 0 and the last at `duration_s`, and then it starts again. A model that is only
 * posed has one frame, and one without joints has none. A rigid moving node is a joint with a weight of 1. */
typedef struct tw_figure_animation {
    size_t joint_count, frame_count;
    double duration_s;
    tw_figure_joint *joints; /* [frame * joint_count + joint] */
} tw_figure_animation;

/* Level triangles that close a hull just under its rim, to keep the water's surface from being drawn inside it. */
typedef struct tw_figure_lid {
    float (*corners)[3]; /* Three a triangle. */
    size_t corner_count;
} tw_figure_lid;

/* Read its fields freely; change them through the functions below. */
typedef struct tw_figure {
    tw_figure_vertex *vertices;
    uint32_t *indices; /* Three a triangle, into all of `vertices`. */
    tw_figure_part *parts;
    tw_figure_texture *textures; /* A material's texture n is textures[n - 1]. */
    size_t vertex_count, index_count, part_count, texture_count;
    size_t vertex_capacity, index_capacity;
    tw_figure_animation animation;
    float low[3], high[3]; /* The corners of its bounds, in the animation's first frame. */
    tw_figure_lid lid;
} tw_figure;

tw_figure *tw_figure_create(void);
void tw_figure_destroy(tw_figure *figure);

/* Returns its index. */
uint32_t tw_figure_add_vertex(tw_figure *figure, const tw_figure_vertex *vertex);

void tw_figure_add_triangle(tw_figure *figure, uint32_t a, uint32_t b, uint32_t c);

/* Makes a part of the triangles added since the last, if there are any. */
void tw_figure_end_part(tw_figure *figure, const tw_figure_material *material);

/* Copies one level of texels, shrunk to TW_FIGURE_MAX_TEXTURE_SIDE if need be, and makes the mipmaps.
 * Returns the number by which materials name it. */
size_t tw_figure_add_texture(tw_figure *figure, int width, int height, const uint8_t *texels);

/* Makes room for its one animation, and returns that room for the caller to fill. */
tw_figure_joint *tw_figure_animate(tw_figure *figure, size_t joint_count, size_t frame_count, double duration_s);

/* Works out the bounds and the lid. Call it last, when every index and joint is in range. */
void tw_figure_finish(tw_figure *figure);

/* Writes each joint as it stands `share` (0 to 1) of the way through the animation. */
void tw_figure_pose(const tw_figure *figure, double share, tw_figure_joint *joints);
