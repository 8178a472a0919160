/* From a model's file to assimp's scene, with the viewer's assets as the only file system. */
#pragma once

#include "viewer/asset/importer/viewer.h"

#include <assimp/scene.h>

typedef enum tw_model_format { TW_MODEL_GLB, TW_MODEL_GLTF, TW_MODEL_OBJ, TW_MODEL_FBX } tw_model_format;

typedef struct tw_parsed {
    tw_model_format format;
    const struct aiScene *scene; /* Its polygons are triangles. Release it with `aiReleaseImport`. */
} tw_parsed;

static inline bool tw_parsed_is_gltf(const tw_parsed *model) {
    return model->format == TW_MODEL_GLB || model->format == TW_MODEL_GLTF;
}

bool tw_parse(tw_viewer *viewer, const tw_source *source, tw_parsed *parsed, tw_error *error);
