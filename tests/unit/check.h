/* cmocka, and the checks that several unit tests share. */
#pragma once

#include "common/base/json.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* A test that has no use for cmocka's state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* cmocka's own comparison rounds to floats. */
#define ASSERT_NEAR(actual, expected, tolerance) check_near(actual, expected, tolerance, __FILE__, __LINE__)
#define ASSERT_MENTIONS(error, words) check_mentions(&(error), words, __FILE__, __LINE__)

/* Compares compact text, and deletes `json`. */
#define ASSERT_JSON(json, expected) check_json(json, expected, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
    _fail(file, line);
}

static inline void check_mentions(const tw_error *error, const char *words, const char *file, int line) {
    if (strstr(error->message, words))
        return;
    print_error("'%s' does not mention '%s'\n", error->message, words);
    _fail(file, line);
}

/* So that JSON in a test can be written with ' for ". The caller frees it. */
static inline char *double_quoted(const char *text) {
    char *copy = strdup(text);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    return copy;
}

static inline void check_json(cJSON *json, const char *expected, const char *file, int line) {
    char *text = tw_json_print(json);
    char *wanted = double_quoted(expected);
    _assert_string_equal(text, wanted, file, line);
    free(wanted);
    free(text);
    cJSON_Delete(json);
}

/* Parses valid JSON that is written with ' for ". */
static inline cJSON *json_of(const char *text) {
    char *quoted = double_quoted(text);
    tw_error error;
    cJSON *json = tw_json_parse(quoted, strlen(quoted), &error);
    free(quoted);
    if (!json)
        fail_msg("%s", error.message);
    return json;
}

/* Prints and parses `json`, as the network would, and deletes it. */
static inline cJSON *over_the_wire(cJSON *json) {
    char *text = tw_json_print(json);
    tw_error error;
    cJSON *copy = tw_json_parse(text, strlen(text), &error);
    assert_non_null(copy);
    free(text);
    cJSON_Delete(json);
    return copy;
}
