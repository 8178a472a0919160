/* Tables for people, on stdout. */
#pragma once

#include <cjson/cJSON.h>
#include <stdbool.h>

enum { TW_TABLE_MAX_COLUMNS = 12 };

typedef struct tw_column {
    const char *heading; /* NULL ends a list of them. */
    const char *field;
    bool rounded; /* Numbers are shown to a tenth. */
} tw_column;

/* A line of headings, and a line for each object in `rows`. A column that is empty throughout is left out. */
void tw_table_print(const cJSON *rows, const tw_column *columns);

/* A value as `set` would take it: text is bare, a list has commas, and null is nothing. The caller frees it. */
char *tw_table_cell(const cJSON *value);
