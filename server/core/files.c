#include "server/core/files.h"

#include "common/base/memory.h"
#include "common/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct tw_stored_file {
    LIST_ENTRY(tw_stored_file) link;
    tw_file_kind kind;
    char name[TW_NAME_SIZE];
    tw_blob *blob;
} tw_stored_file;

static tw_stored_file *find(const tw_files *files, tw_file_kind kind, const char *name, tw_error *error) {
    tw_stored_file *file;
    LIST_FOREACH (file, &files->list, link) {
        if (file->kind == kind && strcmp(file->name, name) == 0)
            return file;
    }
    tw_error_set(error, TW_ERROR_NOT_FOUND, "there is no %s called \"%s\"",
                 kind == TW_FILE_ASSET ? "asset" : "timeline", name);
    return NULL;
}

static void discard(tw_files *files, tw_stored_file *file) {
    LIST_REMOVE(file, link);
    files->size -= file->blob->size;
    tw_blob_release(file->blob);
    free(file);
}

void tw_files_clear(tw_files *files) {
    for (tw_stored_file *file = LIST_FIRST(&files->list), *next; file; file = next) {
        next = LIST_NEXT(file, link);
        discard(files, file);
    }
}

tw_blob *tw_files_get(const tw_files *files, tw_file_kind kind, const char *name, tw_error *error) {
    const tw_stored_file *file = find(files, kind, name, error);
    return file ? tw_blob_hold(file->blob) : NULL;
}

bool tw_files_check_room(const tw_files *files, tw_file_kind kind, const char *name, size_t size, tw_error *error) {
    const tw_stored_file *replaced = find(files, kind, name, error);
    return files->size - (replaced ? replaced->blob->size : 0) + size <= TW_FILES_MAX_SIZE ||
           tw_error_set(error, TW_ERROR_TOO_LARGE,
                        "assets and timelines together would pass the limit of %zu GiB; delete some",
                        TW_FILES_MAX_SIZE >> 30);
}

void tw_files_put(tw_files *files, tw_file_kind kind, const char *name, tw_blob *blob) {
    tw_stored_file *file = tw_memory_allocate(1, sizeof *file);
    *file = (tw_stored_file){.kind = kind, .blob = tw_blob_hold(blob)};
    snprintf(file->name, sizeof file->name, "%s", name);
    tw_error was_new;
    tw_files_delete(files, kind, name, &was_new);
    LIST_INSERT_HEAD(&files->list, file, link);
    files->size += blob->size;
}

bool tw_files_delete(tw_files *files, tw_file_kind kind, const char *name, tw_error *error) {
    tw_stored_file *file = find(files, kind, name, error);
    if (!file)
        return false;
    discard(files, file);
    return true;
}
