#include "common/base/memory.h"
#include "server/access/origin.h"
#include "tests/unit/check.h"

static const tw_policy loopback = {0};
static const char *const names[] = {"Stage.Example", NULL};
static const tw_policy lan = {.lan = true, .names = names};

TEST(scripts_and_the_servers_own_pages_are_let_in) {
    static const char *const cases[][2] = {
        {"", ""},
        {"127.0.0.1:7420", ""},
        {"LocalHost", "http://localhost"},
        {"[::1]:8080", "http://[::1]:8080"},
    };
    tw_error error;
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        assert_true(tw_origin_check(&loopback, cases[i][0], cases[i][1], &error));
        assert_true(tw_origin_check(&lan, cases[i][0], cases[i][1], &error));
    }
}

TEST(a_lan_adds_any_address_and_the_names_that_were_given) {
    static const char *const cases[][2] = {
        {"192.168.1.5:7420", "http://192.168.1.5:7420"},
        {"0.0.0.0:7420", ""},
        {"[fd00::5]", ""},
        {"stage.example.:7420", ""},
        {"stage.example", "https://stage.example"},
    };
    tw_error error;
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        assert_false(tw_origin_check(&loopback, cases[i][0], cases[i][1], &error));
        assert_true(tw_origin_check(&lan, cases[i][0], cases[i][1], &error));
    }
}

TEST(a_foreign_host_or_origin_is_refused_by_name) {
    static const char *const cases[][3] = {
        {"site.example:7420", "http://site.example:7420", "Host"},
        {"localhost.site.example", "", "Host"},
        {"127.0.0.1.site.example", "", "Host"},
        {"stage.example.site.example", "", "Host"},
        {"localhost:1@site.example", "", "Host"},
        {".", "", "Host"},
        {"[::1", "", "Host"},
        {"localhost:7420", "http://site.example", "Origin"},
        {"localhost:7420", "http://localhost:3000", "Origin"},
        {"localhost:7420", "http://localhost:74200", "Origin"},
        {"127.0.0.1:7420", "http://192.168.1.9:7420", "Origin"},
        {"localhost:7420", "null", "Origin"},
        {"", "http://", "Origin"},
    };
    for (size_t i = 0; i < 2 * TW_COUNT(cases); i++) {
        tw_error error;
        assert_false(tw_origin_check(i % 2 ? &lan : &loopback, cases[i / 2][0], cases[i / 2][1], &error));
        assert_int_equal(error.kind, TW_ERROR_FORBIDDEN);
        ASSERT_MENTIONS(error, cases[i / 2][2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scripts_and_the_servers_own_pages_are_let_in),
        cmocka_unit_test(a_lan_adds_any_address_and_the_names_that_were_given),
        cmocka_unit_test(a_foreign_host_or_origin_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
