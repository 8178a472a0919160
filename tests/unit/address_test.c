#include "common/base/memory.h"
#include "common/net/address.h"
#include "tests/unit/check.h"

TEST(every_form_of_address_is_read) {
    static const struct {
        const char *text, *host, *authority;
    } cases[] = {
        {"http://127.0.0.1:8000", "127.0.0.1", "127.0.0.1:8000"},
        {"HTTP://stage-1.example:65535/", "stage-1.example", "stage-1.example:65535"},
        {"https://stage:2", "stage", "stage:2"},
        {"ws://stage:1", "stage", "stage:1"},
        {"stage:80", "stage", "stage:80"},
        {"stage", "stage", "stage:7420"},
        {"http://stage/", "stage", "stage:7420"},
        {"[::1]:9", "::1", "[::1]:9"},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_address address;
        tw_error error;
        assert_true(tw_address_parse(cases[i].text, &address, &error));
        assert_string_equal(address.host, cases[i].host);
        assert_string_equal(address.authority, cases[i].authority);
    }
}

TEST(anything_else_is_refused_and_quoted) {
    static const char *const cases[] = {
        "",    ":80",  "http://", "ftp://stage", "stage:",  "stage:0", "stage:65536", "stage:-1",
        "::1", "[::1", "a b",     "stage/api",   "u@stage", "a:80x",   "a:80:80",     "a:99999999999999999999",
    };
    tw_address address;
    tw_error error;
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        assert_false(tw_address_parse(cases[i], &address, &error));
        ASSERT_MENTIONS(error, cases[i]);
    }
    char long_host[TW_ADDRESS_HOST_SIZE + 1] = "";
    memset(long_host, 'a', TW_ADDRESS_HOST_SIZE);
    assert_false(tw_address_parse(long_host, &address, &error));
}

TEST(a_token_that_would_break_a_header_is_refused_and_never_quoted) {
    char longest[TW_TOKEN_SIZE + 1] = "";
    memset(longest, 't', TW_TOKEN_SIZE - 1);
    tw_address address;
    tw_error error;
    assert_true(tw_token_copy(longest, address.token, &error));
    assert_string_equal(address.token, longest);
    longest[TW_TOKEN_SIZE - 1] = 't';
    const char *const cases[] = {longest, "two words", "line\r\nbreak", "caf\xC3\xA9"};
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        assert_false(tw_token_copy(cases[i], address.token, &error));
        assert_null(strstr(error.message, cases[i]));
    }
}

TEST(a_link_gives_its_token_and_a_broken_one_does_not_repeat_it) {
    tw_address address;
    tw_error error;
    assert_true(tw_address_parse("https://stage:2/#token=a%2Bb%25", &address, &error));
    assert_true(address.tls);
    assert_string_equal(address.token, "a+b%");
    static const char *const cases[] = {"http://a:0/#token=secret", "a/?token=secret", "a/#token=secret%0D%0A"};
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        assert_false(tw_address_parse(cases[i], &address, &error));
        assert_null(strstr(error.message, "secret"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_address_is_read),
        cmocka_unit_test(anything_else_is_refused_and_quoted),
        cmocka_unit_test(a_token_that_would_break_a_header_is_refused_and_never_quoted),
        cmocka_unit_test(a_link_gives_its_token_and_a_broken_one_does_not_repeat_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
