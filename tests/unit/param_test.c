#include "common/base/memory.h"
#include "common/show/schema.h"
#include "common/show/value.h"
#include "tests/unit/check.h"

TEST(every_key_is_unique_and_every_default_is_allowed) {
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        tw_error error;
        tw_param_id found;
        assert_true(tw_param_find(tw_params[id].key, &found, &error));
        assert_int_equal(found, id);
        tw_value value;
        cJSON *json = tw_value_to_json(id, tw_params[id].initial);
        if (!tw_value_from_json(id, json, &value, &error))
            fail_msg("%s", error.message);
        cJSON_Delete(json);
    }
}

TEST(a_misspelt_key_gets_the_nearest_as_a_suggestion) {
    static const char *const cases[][2] = {
        {"fresnel.scal", "\"fresnel.scale\""},
        {"frensel.scale", "\"fresnel.scale\""},
        {"Wind_Speed", "\"wind.speed\""},
        {"absorption", "nearest is \"absorption."},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_error error;
        tw_param_id id;
        assert_false(tw_param_find(cases[i][0], &id, &error));
        ASSERT_MENTIONS(error, cases[i][0]);
        ASSERT_MENTIONS(error, cases[i][1]);
    }
}

TEST(the_schema_describes_every_parameter) {
    cJSON *schema = tw_schema_to_json();
    const cJSON *rows = tw_json_member(schema, "params");
    assert_int_equal(cJSON_GetArraySize(rows), TW_PARAM_COUNT);
    const cJSON *row;
    cJSON_ArrayForEach (row, rows) {
        assert_non_null(tw_json_member(row, "default"));
        assert_true(*cJSON_GetStringValue(tw_json_member(row, "label")));
        assert_true(*cJSON_GetStringValue(tw_json_member(row, "help")));
    }
    cJSON_Delete(schema);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_is_unique_and_every_default_is_allowed),
        cmocka_unit_test(a_misspelt_key_gets_the_nearest_as_a_suggestion),
        cmocka_unit_test(the_schema_describes_every_parameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
