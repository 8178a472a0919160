#include "common/wall/view.h"
#include "common/wall/wall_json.h"
#include "tests/unit/check.h"

/* A screen of 200 by 100 pixels, under a field of view of 90 degrees: the wall is 2 high at distance 1. */
static tw_view view_of(const char *wall_text, size_t index) {
    tw_error error;
    cJSON *json = json_of(wall_text);
    tw_wall *wall = tw_wall_from_json(json, &error);
    assert_non_null(wall);
    tw_view view;
    tw_view_init(&view, wall, &wall->screens[index], 90, 200, 100);
    tw_wall_destroy(wall);
    cJSON_Delete(json);
    return view;
}

static void assert_all_near(const double *actual, const double *expected, int count) {
    for (int i = 0; i < count; i++)
        ASSERT_NEAR(actual[i], expected[i], 1e-12);
}

static void assert_edges(tw_view view, double left, double right, double bottom, double top) {
    assert_all_near(view.edges, (double[]){left, right, bottom, top}, TW_EDGE_COUNT);
}

TEST(without_a_screen_the_view_is_the_whole_symmetric_picture) {
    tw_view view;
    tw_view_init(&view, NULL, NULL, 90, 200, 100);
    assert_edges(view, -2, 2, -1, 1);
}

TEST(a_grid_cuts_the_picture_in_reading_order) {
    static const char grid[] = "{'columns': 2, 'rows': 2}";
    assert_edges(view_of(grid, 0), -2, 0, 0, 1);
    assert_edges(view_of(grid, 1), 0, 2, 0, 1);
    assert_edges(view_of(grid, 2), -2, 0, -1, 0);
    const tw_view top_right = view_of(grid, 1);
    assert_all_near(top_right.origin_px, (double[]){200, 100}, 2);
}

TEST(a_bezel_hides_the_same_gap_across_and_down) {
    /* The gap is 50 pixels, so the wall is 450 by 250, and a pixel is 0.008. */
    assert_edges(view_of("{'columns': 2, 'rows': 2, 'bezel': 0.25}", 0), -1.8, -0.2, 0.2, 1);
}

TEST(overlapping_pictures_share_a_strip_and_blend_only_there) {
    static const char projectors[] = "{'columns': 2, 'rows': 1, 'overlap': 0.1}";
    const tw_view left = view_of(projectors, 0);
    const tw_view right = view_of(projectors, 1);
    assert_edges(left, -3.8, 0.2, -1, 1);
    assert_edges(right, -0.2, 3.8, -1, 1);
    assert_all_near(left.projector.blend, (double[]){0, 0.1, 0, 0}, TW_EDGE_COUNT);
    assert_all_near(right.projector.blend, (double[]){0.1, 0, 0, 0}, TW_EDGE_COUNT);
}

TEST(a_side_wall_gets_its_own_axes_and_an_off_axis_frustum) {
    const tw_view view = view_of(
        "{'screens': [{'name': 'right', 'bottom_left': [2,-1,-3], 'bottom_right': [2,-1,1], 'top_left': [2,2,-3]}]}",
        0);
    assert_all_near(view.right, (double[]){0, 0, 1}, 3);
    assert_all_near(view.up, (double[]){0, 1, 0}, 3);
    assert_all_near(view.back, (double[]){-1, 0, 0}, 3);
    assert_edges(view, -1.5, 0.5, -0.5, 1);
}

TEST(a_floor_faces_up) {
    const tw_view view = view_of(
        "{'screens': [{'name': 'floor', 'bottom_left': [-1,-2,0], 'bottom_right': [1,-2,0], 'top_left': [-1,-2,-3]}]}",
        0);
    assert_all_near(view.back, (double[]){0, 1, 0}, 3);
    assert_edges(view, -0.5, 0.5, 0, 1.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_screen_the_view_is_the_whole_symmetric_picture),
        cmocka_unit_test(a_grid_cuts_the_picture_in_reading_order),
        cmocka_unit_test(a_bezel_hides_the_same_gap_across_and_down),
        cmocka_unit_test(overlapping_pictures_share_a_strip_and_blend_only_there),
        cmocka_unit_test(a_side_wall_gets_its_own_axes_and_an_off_axis_frustum),
        cmocka_unit_test(a_floor_faces_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
