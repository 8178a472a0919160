#include "viewer/asset/stock.h"

#include "common/base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char tw_stock_absent[] = "there is no such asset";

static char *copy_text(const char *text) {
    return text ? tw_memory_require(strdup(text)) : NULL;
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

void tw_stock_add(tw_stock *stock, const tw_shelf_file *file) {
    stock->files = tw_memory_resize(stock->files, stock->count + 1, sizeof *file);
    stock->files[stock->count++] =
        (tw_shelf_file){copy_text(file->name), copy_text(file->path), copy_text(file->problem)};
}

tw_stock tw_stock_copy(const tw_shelf_file *files, size_t count) {
    tw_stock stock = {0};
    for (size_t i = 0; i < count; i++)
        tw_stock_add(&stock, &files[i]);
    return stock;
}

void tw_stock_clear(tw_stock *stock) {
    for (size_t i = 0; i < stock->count; i++) {
        free((char *)stock->files[i].name);
        free((char *)stock->files[i].path);
        free((char *)stock->files[i].problem);
    }
    free(stock->files);
    *stock = (tw_stock){0};
}

tw_shelf_file tw_stock_find(const tw_stock *stock, const char *name) {
    tw_shelf_file found = {.problem = tw_stock_absent};
    for (size_t i = 0; i < stock->count && !same_text(found.name, name); i++) {
        if (strcasecmp(stock->files[i].name, name) == 0)
            found = stock->files[i];
    }
    found.name = name;
    return found;
}

bool tw_stock_agrees(const tw_stock *stock, const tw_stock *found) {
    for (size_t i = 0; i < found->count; i++) {
        const tw_shelf_file now = tw_stock_find(stock, found->files[i].name);
        if (!same_text(now.path, found->files[i].path) || !same_text(now.problem, found->files[i].problem))
            return false;
    }
    return true;
}
