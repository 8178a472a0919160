/* Gathers the triangles of one material from a model's meshes, and welds the corners that are alike. */
#pragma once

#include "viewer/asset/importer/material.h"
#include "viewer/asset/importer/rig.h"

typedef struct tw_part tw_part;

/* With room for this many triangles. */
tw_part *tw_part_create(const tw_material *material, size_t triangle_count);
void tw_part_destroy(tw_part *part);

/* Points and lines do not count, and are not drawn. */
size_t tw_part_count_triangles(const struct aiMesh *mesh);

/* Adds `mesh` as it hangs from `node`: in the world if it stays put, else on the rig's joints. */
bool tw_part_add(tw_part *part, const struct aiMesh *mesh, tw_rig *rig, size_t node, tw_error *error);

/* False if the corners of each triangle lie on a line. */
bool tw_part_has_area(const tw_part *part);

/* Once. `vertex_count` is how many were sent before, and grows by this part's. */
void tw_part_send(tw_part *part, const tw_viewer *viewer, size_t *vertex_count);
