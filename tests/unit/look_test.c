#include "common/base/memory.h"
#include "common/show/look.h"
#include "tests/unit/check.h"

static bool read_look(const char *text, tw_look *look, tw_error *error) {
    cJSON *json = json_of(text);
    const bool ok = tw_look_from_json(json, look, error);
    cJSON_Delete(json);
    return ok;
}

TEST(a_bare_object_is_a_look_that_sets_only_its_own_keys) {
    tw_look look;
    tw_error error;
    assert_true(read_look("{'wind.speed': 4}", &look, &error));
    ASSERT_JSON(tw_look_to_json(&look), "{'version':1,'complete':false,'values':{'wind.speed':4}}");
    tw_change change;
    tw_look_to_change(&look, &change);
    ASSERT_JSON(tw_change_to_json(&change), "{'wind.speed':4}");
}

TEST(a_complete_look_resets_all_else_but_quality_and_time) {
    tw_look look;
    tw_error error;
    assert_true(read_look("{'version': 1, 'complete': true, 'values': {'wind.speed': 29}}", &look, &error));
    tw_change change;
    tw_look_to_change(&look, &change);
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        const char *key = tw_params[id].key;
        const bool spared = strncmp(key, "quality.", 8) == 0 || strncmp(key, "time.", 5) == 0;
        assert_int_equal(change.has[id], !spared);
        if (!spared)
            ASSERT_NEAR(change.values.of[id].n[0], id == TW_PARAM_WIND_SPEED ? 29 : tw_params[id].initial.n[0], 0);
    }
}

TEST(a_captured_look_restores_the_values_but_not_the_speed) {
    tw_values values;
    tw_values_reset(&values);
    values.of[TW_PARAM_WIND_SPEED].n[0] = 0.1 + 0.2;
    tw_look look;
    tw_look_capture(&values, &look);
    cJSON *json = over_the_wire(tw_look_to_json(&look));
    tw_error error;
    assert_true(tw_look_from_json(json, &look, &error));
    cJSON_Delete(json);
    assert_true(look.complete);
    assert_false(look.values.has[TW_PARAM_TIME_SCALE]);
    ASSERT_NEAR(look.values.values.of[TW_PARAM_WIND_SPEED].n[0], 0.1 + 0.2, 0);
}

TEST(a_wrong_look_is_refused_with_the_cause) {
    static const char *const cases[][2] = {
        {"{'version': 2, 'shiny': {}}", "has version 2"},
        {"{'version': 1}", "values must be an object"},
        {"{'complete': 'perhaps', 'values': {}}", "true or false"},
        {"{'values': {}, 'wind.speed': 4}", "unknown field \"wind.speed\""},
        {"7", "but got 7"},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_look look;
        tw_error error;
        assert_false(read_look(cases[i][0], &look, &error));
        ASSERT_MENTIONS(error, cases[i][1]);
    }
}

TEST(every_built_in_look_is_valid) {
    tw_look look;
    for (size_t i = 0; i < tw_look_builtin_count(); i++) {
        char name[TW_NAME_SIZE];
        tw_look_builtin_name(i, name);
        assert_true(tw_look_builtin(name, &look));
    }
    assert_true(tw_look_builtin("lake", &look) && look.complete);
    assert_true(tw_look_builtin("calibration", &look) && look.complete);
    assert_false(tw_look_builtin("lake.json", &look));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bare_object_is_a_look_that_sets_only_its_own_keys),
        cmocka_unit_test(a_complete_look_resets_all_else_but_quality_and_time),
        cmocka_unit_test(a_captured_look_restores_the_values_but_not_the_speed),
        cmocka_unit_test(a_wrong_look_is_refused_with_the_cause),
        cmocka_unit_test(every_built_in_look_is_valid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
