#include "common/base/error.h"

#include "common/base/text.h"

#include <stdarg.h>
#include <stdio.h>

bool tw_error_set(tw_error *error, tw_error_kind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    tw_text_make_printable(error->message);
    error->kind = kind;
    error->culprit = NULL;
    return false;
}

bool tw_error_prefix(tw_error *error, const char *format, ...) {
    char context[TW_ERROR_MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    const tw_error cause = *error;
    tw_error_set(error, cause.kind, "%s: %s", context, cause.message);
    error->culprit = cause.culprit;
    return false;
}
