/* What the fuzz targets share. An input's first line names a parser, and the rest is what that parser is given. */
#pragma once

#include "common/base/error.h"
#include "common/show/value.h"

#include <stddef.h>

typedef struct fuzz_parser {
    const char *name;
    /* False, with an error, if the input is refused. `bytes` has no NUL after it, so reading past it is caught. */
    bool (*read)(const char *bytes, size_t size, tw_error *error);
} fuzz_parser;

/* Each target defines its own. It ends with a NULL name. */
extern const fuzz_parser fuzz_parsers[];

/* Unless the condition holds, says why and aborts, on which libFuzzer saves the input. */
#define FUZZ_REQUIRE(condition, ...) ((condition) ? (void)0 : fuzz_fail(__VA_ARGS__))

_Noreturn void fuzz_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* An error says something, in one line of valid UTF-8. */
void fuzz_check_error(const tw_error *error);

/* Every value is one that a client could have set. */
void fuzz_check_values(const tw_values *values);

/* Takes the text up to the next `separator` off the front of the input. The caller frees it. */
char *fuzz_take_text(const char **bytes, size_t *size, char separator);

/* The clocks stand still unless this moves them, and start afresh with each input. */
void fuzz_pass_time(double seconds);
