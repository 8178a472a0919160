#include "common/base/memory.h"
#include "server/net/access.h"
#include "tests/unit/check.h"

TEST(scripts_and_the_servers_own_pages_are_let_in) {
    static const char *const cases[][2] = {
        {"", ""},
        {"127.0.0.1:7420", ""},
        {"LocalHost", "http://localhost"},
        {"[::1]:8080", "http://[::1]:8080"},
    };
    tw_error error;
    for (size_t i = 0; i < TW_COUNT(cases); i++)
        assert_true(tw_access_check(cases[i][0], cases[i][1], &error));
}

TEST(a_foreign_host_or_origin_is_refused_by_name) {
    static const char *const cases[][3] = {
        {"site.example:7420", "http://site.example:7420", "Host"},
        {"localhost.site.example", "", "Host"},
        {"127.0.0.1.site.example", "", "Host"},
        {"localhost:1@site.example", "", "Host"},
        {"localhost:7420", "http://site.example", "Origin"},
        {"localhost:7420", "http://localhost:3000", "Origin"},
        {"localhost:7420", "http://localhost:74200", "Origin"},
        {"localhost:7420", "null", "Origin"},
        {"", "http://", "Origin"},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_error error;
        assert_false(tw_access_check(cases[i][0], cases[i][1], &error));
        assert_int_equal(error.kind, TW_ERROR_FORBIDDEN);
        ASSERT_MENTIONS(error, cases[i][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_and_the_servers_own_pages_are_let_in),
        cmocka_unit_test(a_foreign_host_or_origin_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
