/* An equirectangular image as a sky. Only its upper half is kept: the water hides the rest. */
#pragma once

#include "viewer/asset/importer/viewer.h"

bool tw_sky_import(const tw_viewer *viewer, const tw_source *source, tw_error *error);
