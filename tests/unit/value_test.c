#include "common/base/memory.h"
#include "common/show/value.h"
#include "tests/unit/check.h"

typedef struct example {
    tw_param_id id;
    const char *given;
    const char *expected;
} example;

static tw_param_id first_where(bool integer, tw_type type) {
    tw_param_id id = 0;
    while (tw_params[id].integer != integer || tw_params[id].type != type)
        id++;
    return id;
}

TEST(a_value_of_each_type_reads_back_as_given) {
    const example examples[] = {
        {TW_PARAM_FRESNEL_SCALE, .given = "0.35"}, {TW_PARAM_FRESNEL_SCALE, .given = "0"},
        {TW_PARAM_FRESNEL_SCALE, .given = "4"},    {TW_PARAM_ABSORPTION_RGB, .given = "[0.35,0,10]"},
        {TW_PARAM_WAVES_MODEL, .given = "'flat'"}, {first_where(false, TW_TYPE_SWITCH), .given = "false"},
    };
    for (const example *each = examples; each < examples + TW_COUNT(examples); each++) {
        tw_error error;
        tw_value value;
        cJSON *json = json_of(each->given);
        assert_true(tw_value_from_json(each->id, json, &value, &error));
        ASSERT_JSON(tw_value_to_json(each->id, value), each->given);
        cJSON_Delete(json);
    }
}

TEST(a_refusal_names_the_key_what_is_allowed_and_what_was_given) {
    const example examples[] = {
        {TW_PARAM_FRESNEL_SCALE, "4.001", "a number from 0 to 4, but got 4.001"},
        {TW_PARAM_FRESNEL_SCALE, "-1e999", "not finite"},
        {TW_PARAM_FRESNEL_SCALE, "'1'", "but got \"1\""},
        {TW_PARAM_FRESNEL_SCALE, "null", "but got null"},
        {TW_PARAM_ABSORPTION_RGB, "[1, 2]", "3 numbers from 0 to 10, but got [1,2]"},
        {TW_PARAM_ABSORPTION_RGB, "[1, 2, 11]", "but got [1,2,11]"},
        {TW_PARAM_ABSORPTION_RGB, "{'r': 1, 'g': 2, 'b': 3}", "3 numbers"},
        {TW_PARAM_WAVES_MODEL, "'Flat'", "flat, noise"},
        {TW_PARAM_WAVES_MODEL, "0", "but got 0"},
        {first_where(false, TW_TYPE_SWITCH), "1", "true or false"},
        {first_where(true, TW_TYPE_NUMBER), "1.5", "a whole number"},
    };
    for (const example *each = examples; each < examples + TW_COUNT(examples); each++) {
        tw_error error;
        tw_value value;
        cJSON *json = json_of(each->given);
        assert_false(tw_value_from_json(each->id, json, &value, &error));
        assert_int_equal(error.kind, TW_ERROR_INVALID);
        ASSERT_MENTIONS(error, tw_params[each->id].key);
        ASSERT_MENTIONS(error, each->expected);
        cJSON_Delete(json);
    }
}

TEST(typed_text_is_json_a_bare_word_or_numbers_with_commas) {
    const example examples[] = {
        {TW_PARAM_FRESNEL_SCALE, " .5 ", "0.5"},
        {TW_PARAM_ABSORPTION_RGB, "0.35, 0.1,0.08", "[0.35,0.1,0.08]"},
        {TW_PARAM_ABSORPTION_RGB, "[1, 2, 3]", "[1,2,3]"},
        {TW_PARAM_WAVES_MODEL, "FLAT", "'flat'"},
        {TW_PARAM_WAVES_MODEL, "\"noise\"", "'noise'"},
        {TW_PARAM_VIEW_DEBUG, "off", "'off'"},
        {first_where(false, TW_TYPE_SWITCH), "Yes", "true"},
        {first_where(false, TW_TYPE_SWITCH), "0", "false"},
    };
    for (const example *each = examples; each < examples + TW_COUNT(examples); each++) {
        tw_error error;
        tw_value value;
        assert_true(tw_value_from_text(each->id, each->given, &value, &error));
        ASSERT_JSON(tw_value_to_json(each->id, value), each->expected);
    }
}

TEST(a_decimal_comma_is_refused_and_never_misread) {
    tw_error error;
    tw_value value;
    assert_false(tw_value_from_text(TW_PARAM_FRESNEL_SCALE, "0,35", &value, &error));
    ASSERT_MENTIONS(error, "\"0,35\"");
    assert_false(tw_value_from_text(TW_PARAM_ABSORPTION_RGB, "0,3,0,1,0,2", &value, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_value_of_each_type_reads_back_as_given),
        cmocka_unit_test(a_refusal_names_the_key_what_is_allowed_and_what_was_given),
        cmocka_unit_test(typed_text_is_json_a_bare_word_or_numbers_with_commas),
        cmocka_unit_test(a_decimal_comma_is_refused_and_never_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
