#include "common/show/track.h"
#include "tests/unit/check.h"

static tw_segment constant(double start_s, double value) {
    return (tw_segment){.start_s = start_s, .to = {{value}}};
}

static tw_segment fade(double start_s, double duration_s, double from, double to, tw_ease ease) {
    return (tw_segment){.start_s = start_s, .duration_s = duration_s, .from = {{from}}, .to = {{to}}, .ease = ease};
}

static double value_at(const tw_track *track, double time_s) {
    tw_value value;
    assert_true(tw_track_evaluate(track, TW_PARAM_WIND_SPEED, NULL, time_s, &value));
    return value.n[0];
}

TEST(each_ease_has_its_curve) {
    /* x, 3x² - 2x³, x², 1 - (1 - x)² and 0, at x = 1/4. */
    static const double shares[] = {0.25, 0.15625, 0.0625, 0.4375, 0};
    for (tw_ease ease = 0; ease <= TW_EASE_STEP; ease++) {
        tw_track track = {0};
        tw_track_add(&track, fade(10, 4, 1, 3, ease));
        ASSERT_NEAR(value_at(&track, 10), 1, 0);
        ASSERT_NEAR(value_at(&track, 11), 1 + 2 * shares[ease], 1e-15);
        ASSERT_NEAR(value_at(&track, 14), 3, 0);
        ASSERT_NEAR(value_at(&track, 1e9), 3, 0);
        tw_track_clear(&track);
    }
}

TEST(a_fade_never_passes_its_target) {
    tw_track rising = {0};
    tw_track falling = {0};
    tw_track_add(&rising, fade(0, 1, 0.03, 0.3, TW_EASE_SMOOTH));
    tw_track_add(&falling, fade(0, 1, 0.7, 0.1, TW_EASE_OUT));
    for (int i = 1; i < 1000; i++) {
        assert_true(value_at(&rising, 1 - i * 1e-11) <= 0.3);
        assert_true(value_at(&falling, 1 - i * 1e-11) >= 0.1);
    }
    tw_track_clear(&rising);
    tw_track_clear(&falling);
}

TEST(a_track_gives_no_value_before_it_begins_or_once_released) {
    tw_track track = {0};
    tw_value value = {{7}};
    assert_false(tw_track_evaluate(&track, TW_PARAM_WIND_SPEED, NULL, 1, &value));
    tw_track_add(&track, constant(2, 1));
    tw_track_add(&track, (tw_segment){.start_s = 3, .source = TW_SOURCE_NONE});
    assert_false(tw_track_evaluate(&track, TW_PARAM_WIND_SPEED, NULL, 1.9, &value));
    assert_false(tw_track_evaluate(&track, TW_PARAM_WIND_SPEED, NULL, 3, &value));
    ASSERT_NEAR(value.n[0], 7, 0);
    ASSERT_NEAR(value_at(&track, 2), 1, 0);
    tw_track_clear(&track);
}

TEST(a_segment_replaces_those_that_start_at_or_after_it) {
    tw_track track = {0};
    for (int i = 0; i < 4; i++)
        tw_track_add(&track, constant(i, i));
    tw_track_add(&track, constant(2, 9));
    assert_int_equal(track.count, 3);
    ASSERT_NEAR(value_at(&track, 1.5), 1, 0);
    ASSERT_NEAR(value_at(&track, 5), 9, 0);
    tw_track_clear(&track);
}

TEST(a_full_track_still_ends_on_the_newest_value) {
    tw_track track = {0};
    for (int i = 0; i < 100; i++)
        tw_track_add(&track, constant(i, i));
    assert_int_equal(track.count, TW_TRACK_CAPACITY);
    ASSERT_NEAR(value_at(&track, 99), 99, 0);
    tw_track_clear(&track);
}

TEST(pruning_changes_nothing_from_then_on) {
    tw_track track = {0};
    tw_track_add(&track, constant(0, 1));
    tw_track_add(&track, fade(2, 2, 1, 3, TW_EASE_LINEAR));
    tw_track_add(&track, constant(5, 0));
    tw_track_prune(&track, 3);
    assert_int_equal(track.count, 2);
    ASSERT_NEAR(value_at(&track, 3), 2, 0);
    ASSERT_NEAR(tw_track_integrate(&track, 100), 2 + 4 + 3, 1e-12);
    tw_track_clear(&track);
}

TEST(the_integral_matches_numerical_integration_through_cuts_and_interrupted_fades) {
    for (tw_ease ease = 0; ease <= TW_EASE_STEP; ease++) {
        tw_track track = {0};
        tw_track_add(&track, constant(0, 1));
        tw_track_add(&track, fade(1, 2, 1, 4, ease));
        tw_track_add(&track, fade(4, 4, 4, 0, ease));
        tw_track_add(&track, fade(5, 1, value_at(&track, 5), 2, ease));
        tw_track_add(&track, constant(7, 0.5));
        const double step_s = 1.0 / 1024; /* The midpoint rule, with every jump on the edge of a step. */
        double sum = 0;
        for (int i = 0; i < 9 * 1024; i++) {
            sum += value_at(&track, (i + 0.5) * step_s) * step_s;
            ASSERT_NEAR(tw_track_integrate(&track, (i + 1) * step_s), sum, 1e-6);
        }
        tw_track_clear(&track);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_ease_has_its_curve),
        cmocka_unit_test(a_fade_never_passes_its_target),
        cmocka_unit_test(a_track_gives_no_value_before_it_begins_or_once_released),
        cmocka_unit_test(a_segment_replaces_those_that_start_at_or_after_it),
        cmocka_unit_test(a_full_track_still_ends_on_the_newest_value),
        cmocka_unit_test(pruning_changes_nothing_from_then_on),
        cmocka_unit_test(the_integral_matches_numerical_integration_through_cuts_and_interrupted_fades),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
