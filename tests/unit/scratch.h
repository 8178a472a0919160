/* A folder of files that lasts for one group of tests, as cmocka's state. */
#pragma once

#include "tests/unit/check.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct scratch {
    char folder[32];
    char paths[64][48];
    size_t count;
} scratch;

static inline int scratch_create(void **state) {
    scratch *files = *state = calloc(1, sizeof *files);
    strcpy(files->folder, "/tmp/tidewire-XXXXXX"); // NOLINT(clang-analyzer-security.insecureAPI.strcpy)
    return mkdtemp(files->folder) ? 0 : -1;
}

static inline int scratch_destroy(void **state) {
    scratch *files = *state;
    for (size_t i = 0; i < files->count; i++)
        unlink(files->paths[i]);
    const int result = rmdir(files->folder);
    free(files);
    return result;
}

/* Returns the path of a new file, which may be run. */
static inline const char *scratch_write(void **state, const char *text) {
    scratch *files = *state;
    char path[sizeof *files->paths];
    assert_true(files->count < sizeof files->paths / sizeof path);
    snprintf(path, sizeof path, "%s/%u", files->folder, (unsigned)files->count);
    FILE *file = fopen(path, "we");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
    chmod(path, S_IRWXU);
    return memcpy(files->paths[files->count++], path, sizeof path);
}
