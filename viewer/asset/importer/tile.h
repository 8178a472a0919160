/* Images that tile the water: normal maps, du/dv maps and foam. Each becomes a square with the channels of the map of
 * ours that it replaces (viewer/bake/water_maps.c). */
#pragma once

#include "viewer/asset/assets.h"
#include "viewer/asset/importer/viewer.h"

bool tw_tile_import(const tw_viewer *viewer, const tw_source *source, tw_asset_slot slot, tw_error *error);
