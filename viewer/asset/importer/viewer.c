#include "viewer/asset/importer/viewer.h"

#include "common/base/memory.h"
#include "common/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void tw_viewer_send(const tw_viewer *viewer, const tw_message *message, const void *body) {
    if (!tw_wire_send(&viewer->wire, message, body))
        _exit(EXIT_FAILURE);
}

void tw_viewer_tell(const tw_viewer *viewer, tw_message_kind kind, const char *text) {
    tw_viewer_send(viewer, &(tw_message){.kind = kind, .size = strlen(text)}, text);
}

void tw_viewer_send_picture(const tw_viewer *viewer, const tw_picture *picture) {
    const tw_message message = {.kind = TW_MESSAGE_PICTURE,
                                .size = tw_picture_size(picture),
                                .picture = {picture->width, picture->height, picture->high_range, picture->sun}};
    tw_viewer_send(viewer, &message, picture->texels);
}

tw_source tw_viewer_fetch(tw_viewer *viewer, const char *name) {
    for (size_t i = 0; i < viewer->source_count; i++) {
        if (strcmp(viewer->sources[i].name, name) == 0)
            return viewer->sources[i];
    }
    tw_viewer_tell(viewer, TW_MESSAGE_ASK, name);
    tw_message answer;
    char *bytes = tw_wire_receive(&viewer->wire, &answer);
    if (!bytes)
        _exit(EXIT_FAILURE);
    if (answer.kind != TW_MESSAGE_FILE) {
        free(bytes);
        bytes = NULL;
    }
    viewer->sources = tw_memory_resize(viewer->sources, viewer->source_count + 1, sizeof *viewer->sources);
    viewer->sources[viewer->source_count] = (tw_source){tw_memory_require(strdup(name)), bytes, answer.size};
    return viewer->sources[viewer->source_count++];
}

const char *tw_viewer_last_part(const char *path) {
    const char *part = path;
    for (const char *at = path; *at; at++) {
        if (*at == '/' || *at == '\\')
            part = at + 1;
    }
    return part;
}

static void undo_percent_escapes(char *text) {
    char *to = text;
    for (const char *at = text; *at; at++, to++) {
        *to = *at;
        if (*at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *to = (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
    }
    *to = '\0';
}

tw_source tw_viewer_follow(tw_viewer *viewer, const char *reference) {
    const tw_source source = tw_viewer_fetch(viewer, tw_viewer_last_part(reference));
    if (source.bytes)
        return source;
    char *plain = tw_memory_require(strdup(reference));
    undo_percent_escapes(plain);
    tw_text_trim(plain);
    const tw_source unescaped = tw_viewer_fetch(viewer, tw_viewer_last_part(plain));
    free(plain);
    return unescaped;
}

void tw_viewer_miss(tw_viewer *viewer, const tw_source *source) {
    tw_buffer *missing = &viewer->missing;
    if (source->bytes || (missing->bytes && strstr(missing->bytes, source->name)))
        return;
    tw_buffer_append(missing, ", ", missing->size ? 2 : 0);
    tw_buffer_append(missing, source->name, strlen(source->name));
}

void tw_viewer_forget(tw_viewer *viewer) {
    for (size_t i = 0; i < viewer->source_count; i++) {
        free(viewer->sources[i].name);
        free(viewer->sources[i].bytes);
    }
    tw_buffer_clear(&viewer->missing);
    free(viewer->sources);
    viewer->sources = NULL;
    viewer->source_count = 0;
}
