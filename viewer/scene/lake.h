/* The `lake` scene: a mountain lake, laid out to be seen from the origin, looking along -z. */
#pragma once

#include "viewer/scene/model.h"

/* Roughly the distance inland from the waterline; negative out on the water. */
float tw_lake_inland_m(float x, float z);

float tw_lake_height_m(float x, float z);

/* How densely trees grow there, from 0 to 1. */
float tw_lake_woodland(float x, float z);

void tw_lake_add_terrain(tw_model *model);
void tw_lake_add_forest(tw_model *model);
void tw_lake_add_rocks(tw_model *model);
void tw_lake_add_jetty(tw_model *model);
