#include "common/base/bundle.h"

#include <string.h>

const tw_bundle_file *tw_bundle_find(const tw_bundle *bundle, const char *name) {
    for (size_t i = 0; i < bundle->count; i++) {
        if (strcmp(bundle->files[i].name, name) == 0)
            return &bundle->files[i];
    }
    return NULL;
}
