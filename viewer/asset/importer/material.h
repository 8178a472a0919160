/* A model's materials and their textures, reduced to what a figure has. */
#pragma once

#include "viewer/asset/importer/parse.h"

typedef struct tw_material {
    tw_figure_material figure;
    unsigned uv_set;
    float uv_rows[2][3]; /* Take a mesh's (u, v, 1) to the figure's uv. */
    bool srgb_vertices;  /* Vertex colours are not linear. */
} tw_material;

/* The textures that have been sent, so that materials can share them. Zero-initialised, it has none. */
typedef struct tw_palette {
    struct tw_palette_entry *entries;
    size_t count, texel_count;
} tw_palette;

/* Sends its texture, if it has a new one. A texture that is no asset is left out, and one that is broken fails. */
bool tw_material_read(tw_viewer *viewer, const tw_parsed *model, unsigned index, tw_palette *palette,
                      tw_material *material, tw_error *error);

void tw_palette_clear(tw_palette *palette);
