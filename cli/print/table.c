#include "cli/print/table.h"

#include "common/base/buffer.h"
#include "common/base/json.h"
#include "common/base/text.h"

#include <assert.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum { GAP = 2 };

static void append_value(tw_buffer *cell, const cJSON *value) {
    if (!value || cJSON_IsNull(value))
        return;
    const char *text = cJSON_GetStringValue(value);
    if (cJSON_IsArray(value)) {
        for (const cJSON *item = value->child; item; item = item->next) {
            append_value(cell, item);
            tw_buffer_append(cell, ",", item->next ? 1 : 0);
        }
    } else if (text) {
        tw_buffer_append_text(cell, text);
    } else {
        char *json = tw_json_print(value);
        tw_buffer_append_text(cell, json);
        free(json);
    }
}

char *tw_table_cell(const cJSON *value) {
    tw_buffer cell = {0};
    tw_buffer_append(&cell, "", 0);
    append_value(&cell, value);
    tw_text_make_printable(cell.bytes);
    return cell.bytes;
}

static char *cell_of(const cJSON *row, const tw_column *column) {
    const cJSON *value = tw_json_member(row, column->field);
    if (!column->rounded || !cJSON_IsNumber(value))
        return tw_table_cell(value);
    return tw_table_cell(&(cJSON){.type = cJSON_Number, .valuedouble = round(value->valuedouble * 10) / 10});
}

/* On a terminal, where a Chinese character takes two places and an accent none. */
static int width_of(const char *text) {
    int width = 0;
    mbstate_t state = {0};
    for (const char *end = text + strlen(text); text < end;) {
        wchar_t character;
        const size_t size = mbrtowc(&character, text, (size_t)(end - text), &state);
        if (size > (size_t)(end - text))
            return width + (int)(end - text);
        width += abs(wcwidth(character));
        text += size;
    }
    return width;
}

/* 0 if it is empty throughout. */
static int measure(const cJSON *rows, const tw_column *column) {
    int widest = 0;
    const cJSON *row;
    cJSON_ArrayForEach (row, rows) {
        char *cell = cell_of(row, column);
        widest = (int)fmax(widest, width_of(cell));
        free(cell);
    }
    return widest > 0 || cJSON_GetArraySize(rows) == 0 ? (int)fmax(widest, width_of(column->heading)) : 0;
}

/* `row` is NULL for the headings. Padding is written only before text, so no line ends in spaces. */
static void print_row(const cJSON *row, const tw_column *columns, const int *widths) {
    int padding = 0;
    for (int i = 0; columns[i].heading; i++) {
        if (widths[i] == 0)
            continue;
        char *cell = row ? cell_of(row, &columns[i]) : NULL;
        const char *text = row ? cell : columns[i].heading;
        if (*text) {
            printf("%*s%s", padding, "", text);
            padding = 0;
        }
        padding += widths[i] - width_of(text) + GAP;
        free(cell);
    }
    putchar('\n');
}

void tw_table_print(const cJSON *rows, const tw_column *columns) {
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    locale_t before = uselocale(utf8);
    int widths[TW_TABLE_MAX_COLUMNS];
    for (int i = 0; columns[i].heading; i++) {
        assert(i < TW_TABLE_MAX_COLUMNS);
        widths[i] = measure(rows, &columns[i]);
    }
    print_row(NULL, columns, widths);
    const cJSON *row;
    cJSON_ArrayForEach (row, rows)
        print_row(row, columns, widths);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
}
