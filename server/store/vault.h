/* Assets' bytes: one file each in the data folder's assets/, named by its SHA-256. In the database, a large one would
 * hold up the live values while it was written, and swell every backup. All of this may block, on any thread. */
#pragma once

#include "common/show/asset_list.h"

/* The caller frees it. */
char *tw_vault_path(const char *folder, const char *sha256);

/* Writes a draft, and returns its path, which the caller frees. NULL if it fails, which leaves no file. */
char *tw_vault_write_draft(const char *folder, const char *bytes, size_t size, tw_error *error);

/* Gives a draft its name. */
bool tw_vault_publish(const char *folder, const char *draft, const char *sha256, tw_error *error);

void tw_vault_remove(const char *folder, const char *sha256);

/* Whether the asset's file is there, and has its size. */
bool tw_vault_holds(const char *folder, const tw_asset_info *asset);

/* Removes the drafts that a crash has left. */
void tw_vault_sweep(const char *folder);
