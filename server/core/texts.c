#include "server/core/texts.h"

#include "common/base/memory.h"
#include "common/base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct tw_named_text {
    LIST_ENTRY(tw_named_text) link;
    char name[TW_NAME_SIZE];
    tw_blob *blob;
} tw_named_text;

static tw_named_text *find(const tw_texts *texts, const char *name) {
    tw_named_text *text = LIST_FIRST(texts);
    while (text && strcmp(text->name, name) != 0)
        text = LIST_NEXT(text, link);
    return text;
}

static void discard(tw_named_text *text) {
    LIST_REMOVE(text, link);
    tw_blob_release(text->blob);
    free(text);
}

void tw_texts_clear(tw_texts *texts) {
    for (tw_named_text *text = LIST_FIRST(texts), *next; text; text = next) {
        next = LIST_NEXT(text, link);
        discard(text);
    }
}

tw_blob *tw_texts_find(const tw_texts *texts, const char *name, tw_error *error) {
    const tw_named_text *text = find(texts, name);
    if (!text)
        tw_error_set(error, TW_ERROR_NOT_FOUND, "there is no timeline called \"%s\"", name);
    return text ? text->blob : NULL;
}

void tw_texts_set(tw_texts *texts, const char *name, tw_blob *blob) {
    tw_named_text *former = find(texts, name);
    if (blob) {
        tw_named_text *text = tw_memory_allocate(1, sizeof *text);
        snprintf(text->name, sizeof text->name, "%s", name);
        text->blob = tw_blob_hold(blob);
        LIST_INSERT_HEAD(texts, text, link);
    }
    if (former)
        discard(former);
}
