/* Files that the build compiles into a program (cmake/Embed.cmake), so that it needs no data folder. */
#pragma once

#include <stddef.h>

typedef struct tw_bundle_file {
    const char *name;
    const char *data; /* Followed by a NUL that `size` does not count. */
    size_t size;
} tw_bundle_file;

typedef struct tw_bundle {
    const tw_bundle_file *files;
    size_t count;
} tw_bundle;

/* NULL if there is no such file. */
const tw_bundle_file *tw_bundle_find(const tw_bundle *bundle, const char *name);
