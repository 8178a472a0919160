/* A round tube that follows a path: a trunk, or a rail. */
#pragma once

#include "viewer/scene/model.h"

/* Each point of the path is a position and a radius. The grain runs round the tube. */
void tw_tube_add(tw_model *model, vec4 *path, size_t count, int sides, const vec3 color);
