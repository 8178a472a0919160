#include "common/base/memory.h"
#include "tests/unit/shows.h"

static tw_show *oscillating(tw_param_id id, const char *text, tw_fade fade, double now_s) {
    tw_show *show = tw_show_create();
    set(show, NULL, TW_PARAM_WIND_SPEED, 0, linear(0), 0);
    cJSON *json = json_of(text);
    tw_oscillator oscillator;
    tw_error error;
    assert_true(tw_oscillator_from_json(id, json, &oscillator, &error));
    assert_true(tw_show_oscillate(show, id, &oscillator, fade, NULL, now_s, &error));
    cJSON_Delete(json);
    return show;
}

TEST(each_shape_has_its_curve_from_the_first_period_to_the_millionth) {
    static const struct {
        const char *json;
        double eighths[8];
    } cases[] = {
        {"{'period': 8, 'min': 2, 'max': 6}", {4, 4 + M_SQRT2, 6, 4 + M_SQRT2, 4, 4 - M_SQRT2, 2, 4 - M_SQRT2}},
        {"{'shape': 'triangle', 'period': 8, 'min': 2, 'max': 6}", {4, 5, 6, 5, 4, 3, 2, 3}},
        {"{'shape': 'triangle', 'period': 8, 'min': 2, 'max': 6, 'phase': 0.75}", {2, 3, 4, 5, 6, 5, 4, 3}},
        {"{'shape': 'square', 'period': 8, 'min': 2, 'max': 6}", {6, 6, 6, 6, 2, 2, 2, 2}},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_show *show = oscillating(TW_PARAM_WIND_SPEED, cases[i].json, linear(0), 3);
        for (int j = 0; j < 8; j++) {
            ASSERT_NEAR(get(show, NULL, TW_PARAM_WIND_SPEED, 3 + j), cases[i].eighths[j], 1e-12);
            ASSERT_NEAR(get(show, NULL, TW_PARAM_WIND_SPEED, 3 + j + 8e6), cases[i].eighths[j], 1e-12);
        }
        tw_show_destroy(show);
    }
}

TEST(noise_is_smooth_fills_its_range_and_differs_by_seed) {
    tw_show *one =
        oscillating(TW_PARAM_WIND_SPEED, "{'shape': 'noise', 'period': 2, 'min': 2, 'max': 6}", linear(0), 0);
    tw_show *other = oscillating(TW_PARAM_WIND_SPEED, "{'shape': 'noise', 'period': 2, 'min': 2, 'max': 6, 'seed': 1}",
                                 linear(0), 0);
    double low = INFINITY, high = 0, apart = 0;
    double last = get(one, NULL, TW_PARAM_WIND_SPEED, 0);
    for (int i = 0; i < 2000; i++) {
        const double value = get(one, NULL, TW_PARAM_WIND_SPEED, 0.05 * i);
        ASSERT_NEAR(value, last, 1.5 * 4 * 0.05); /* The steepest that a smooth step over the whole range can be. */
        low = fmin(low, value);
        high = fmax(high, value);
        apart += fabs(value - get(other, NULL, TW_PARAM_WIND_SPEED, 0.05 * i)) / 2000;
        last = value;
    }
    ASSERT_NEAR(low, 2.2, 0.2);
    ASSERT_NEAR(high, 5.8, 0.2);
    assert_true(apart > 0.8);
    tw_show_destroy(other);
    tw_show_destroy(one);
}

TEST(an_oscillator_fades_in_and_stops_where_it_is) {
    tw_show *show =
        oscillating(TW_PARAM_WIND_SPEED, "{'shape': 'triangle', 'period': 8, 'min': 2, 'max': 6}", linear(4), 1);
    ASSERT_NEAR(get(show, NULL, TW_PARAM_WIND_SPEED, 1), 0, 0);
    ASSERT_NEAR(get(show, NULL, TW_PARAM_WIND_SPEED, 3), 3, 1e-12);
    tw_error error;
    assert_true(tw_show_oscillate(show, TW_PARAM_WIND_SPEED, NULL, linear(0), NULL, 6, &error));
    ASSERT_NEAR(get(show, NULL, TW_PARAM_WIND_SPEED, 99), 3, 1e-12);
    tw_show_destroy(show);
}

TEST(the_channels_of_a_colour_may_swing_against_each_other) {
    tw_show *show =
        oscillating(TW_PARAM_SKY_COLOR, "{'period': 4, 'min': [1, 0, 0.5], 'max': [0, 1, 0.5]}", linear(0), 0);
    tw_values values;
    tw_show_evaluate(show, NULL, 1, &values);
    ASSERT_JSON(tw_value_to_json(TW_PARAM_SKY_COLOR, values.of[TW_PARAM_SKY_COLOR]), "[0,1,0.5]");
    tw_show_destroy(show);
}

TEST(what_cannot_swing_is_refused_with_the_cause) {
    static const struct {
        tw_param_id id;
        const char *json, *cause;
    } cases[] = {
        {TW_PARAM_BOAT_SPEED, "{'period': 1, 'min': 0, 'max': 1}", "is a rate"},
        {TW_PARAM_TIME_LOOP, "{'period': 1, 'min': 20, 'max': 30}", "takes no oscillator"},
        {TW_PARAM_SKY_MODE, "{'period': 1, 'min': 0, 'max': 1}", "takes no oscillator"},
        {TW_PARAM_WIND_SPEED, "{'period': 0, 'min': 0, 'max': 1}", "period must be"},
        {TW_PARAM_WIND_SPEED, "{'period': 1, 'min': 0, 'max': 99}", "max: wind.speed must be a number from 0 to 30"},
        {TW_PARAM_WIND_SPEED, "{'period': 1, 'min': 2, 'max': 1}", "min (2) is above max (1)"},
        {TW_PARAM_WIND_SPEED, "{'period': 1, 'min': 0, 'max': 1, 'shape': 'saw'}", "sine, triangle, square or noise"},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        cJSON *json = json_of(cases[i].json);
        tw_oscillator oscillator;
        tw_error error;
        assert_false(tw_oscillator_from_json(cases[i].id, json, &oscillator, &error));
        ASSERT_MENTIONS(error, cases[i].cause);
        cJSON_Delete(json);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_shape_has_its_curve_from_the_first_period_to_the_millionth),
        cmocka_unit_test(noise_is_smooth_fills_its_range_and_differs_by_seed),
        cmocka_unit_test(an_oscillator_fades_in_and_stops_where_it_is),
        cmocka_unit_test(the_channels_of_a_colour_may_swing_against_each_other),
        cmocka_unit_test(what_cannot_swing_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
