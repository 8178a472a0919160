/* A glTF, OBJ or FBX model as the pieces of a figure: one part for each material, and one animation. */
#pragma once

#include "viewer/asset/importer/viewer.h"

bool tw_model_import(tw_viewer *viewer, const tw_source *source, tw_error *error);
