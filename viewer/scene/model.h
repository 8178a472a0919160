/* Scenery that never moves: triangles in the world's coordinates, in parts that are culled one by one. */
#pragma once

#include "viewer/gpu/gpu.h"

#include <cglm/cglm.h>

/* In the order in which they are drawn: what is likely to hide most for its cost comes first. */
typedef enum tw_material {
    TW_MATERIAL_WOOD,
    TW_MATERIAL_METAL,
    TW_MATERIAL_ROCK,
    TW_MATERIAL_FROND,
    TW_MATERIAL_FAR_FROND, /* It does not sway. */
    TW_MATERIAL_TREE,
    TW_MATERIAL_TILE,
    TW_MATERIAL_SHORE,
    TW_MATERIAL_HILLS,
    TW_MATERIAL_COUNT
} tw_material;

/* Each material's shaders say what they make of `detail`. Trees put `normal` to another use too. */
typedef struct tw_vertex {
    vec3 position, normal, color, detail;
} tw_vertex;

typedef struct tw_part {
    tw_material material;
    size_t first_index, index_count;
    vec3 box[2];
} tw_part;

/* Zero-initialised, it is empty. */
typedef struct tw_model {
    tw_vertex *vertices; /* These two are freed by the upload. */
    GLuint *indices;
    tw_part *parts;
    size_t vertex_count, index_count, part_count;
    size_t first_parts[TW_MATERIAL_COUNT + 1]; /* The upload sorts the parts by material. Each one's start here. */
    GLuint vertex_array, buffers[2];
} tw_model;

void tw_model_release(tw_model *model);

/* Returns its index. */
GLuint tw_model_add_vertex(tw_model *model, const tw_vertex *vertex);

void tw_model_add_triangle(tw_model *model, GLuint a, GLuint b, GLuint c);

/* Corners in order round the quad. */
void tw_model_add_quad(tw_model *model, GLuint a, GLuint b, GLuint c, GLuint d);

/* Makes a part of the triangles added since the last. It may draw up to `margin_m` outside its vertices. */
void tw_model_end_part(tw_model *model, tw_material material, float margin_m);

/* Hands it to the GPU, after which nothing can be added. */
void tw_model_upload(tw_model *model);

/* With the program in use. */
void tw_model_draw_part(const tw_model *model, const tw_part *part);
