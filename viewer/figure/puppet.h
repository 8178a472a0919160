/* A figure on the GPU. A large one gets there over several frames. */
#pragma once

#include "viewer/figure/figure.h"
#include "viewer/gpu/gpu.h"

#include <cglm/cglm.h>

typedef struct tw_puppet tw_puppet;

tw_puppet *tw_puppet_create(const tw_figure *figure);
void tw_puppet_destroy(tw_puppet *puppet);

/* Hands the GPU about `budget` more bytes of the same figure. Returns true once it has all, and the puppet can be
 * drawn. */
bool tw_puppet_upload(tw_puppet *puppet, const tw_figure *figure, size_t budget);

/* Moves its joints to where they are `share` (0 to 1) of the way through the same figure's animation. */
void tw_puppet_pose(tw_puppet *puppet, const tw_figure *figure, double share);

bool tw_puppet_has_joints(const tw_puppet *puppet);

/* Those of the figure. */
void tw_puppet_bounds(const tw_puppet *puppet, vec3 bounds[2]);

/* With a program in use that has shaders/figure/material.glsl. */
void tw_puppet_draw(const tw_puppet *puppet, const tw_gpu *gpu);

/* Its corners have a position and nothing else. */
void tw_puppet_draw_lid(const tw_puppet *puppet, const tw_gpu *gpu);
