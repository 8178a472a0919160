/* Whole files. */
#pragma once

#include "common/base/error.h"

#include <stddef.h>

/* The bytes of a file or pipe, which the caller frees. The error does not repeat the path. */
char *tw_file_read(const char *path, size_t max_size, size_t *size, tw_error *error);
