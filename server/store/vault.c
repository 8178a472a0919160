#include "server/store/vault.h"

#include "server/store/disk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define VAULT "assets"
#define DRAFT_PREFIX "draft-"

char *tw_vault_path(const char *folder, const char *sha256) {
    char name[sizeof VAULT + TW_SHA256_TEXT_SIZE];
    snprintf(name, sizeof name, VAULT "/%s", sha256);
    return tw_disk_path(folder, name);
}

/* Sets `errno` if it fails. It is synced here, so that the thread which publishes it need not wait. */
static bool write_all(int file, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(file, bytes + done, size - done);
        if (written < 0)
            return false;
        done += (size_t)written;
    }
    return fsync(file) == 0;
}

static char *write_draft(const char *vault, const char *bytes, size_t size, tw_error *error) {
    char *path = tw_disk_path(vault, DRAFT_PREFIX "XXXXXX");
    const int file = mkostemp(path, O_CLOEXEC);
    const bool ok = (file >= 0 && write_all(file, bytes, size)) || tw_disk_refuse(vault, errno, error);
    if (file >= 0)
        close(file);
    if (ok)
        return path;
    if (file >= 0)
        unlink(path);
    free(path);
    return NULL;
}

char *tw_vault_write_draft(const char *folder, const char *bytes, size_t size, tw_error *error) {
    char *vault = tw_disk_path(folder, VAULT);
    char *path = tw_disk_make_folder(vault, error) ? write_draft(vault, bytes, size, error) : NULL;
    free(vault);
    return path;
}

bool tw_vault_publish(const char *folder, const char *draft, const char *sha256, tw_error *error) {
    char *path = tw_vault_path(folder, sha256);
    const bool ok = tw_disk_publish(draft, path, error);
    free(path);
    return ok;
}

void tw_vault_remove(const char *folder, const char *sha256) {
    char *path = tw_vault_path(folder, sha256);
    unlink(path);
    free(path);
}

bool tw_vault_holds(const char *folder, const tw_asset_info *asset) {
    char *path = tw_vault_path(folder, asset->sha256);
    struct stat file;
    const bool holds = stat(path, &file) == 0 && (size_t)file.st_size == asset->size;
    free(path);
    return holds;
}

/* A file that the database does not list is left: it may belong to a database that was moved aside. */
void tw_vault_sweep(const char *folder) {
    char *path = tw_disk_path(folder, VAULT);
    DIR *vault = opendir(path);
    free(path);
    if (!vault)
        return;
    for (const struct dirent *entry; (entry = readdir(vault));) {
        if (strncmp(entry->d_name, DRAFT_PREFIX, strlen(DRAFT_PREFIX)) == 0)
            unlinkat(dirfd(vault), entry->d_name, 0);
    }
    closedir(vault);
}
