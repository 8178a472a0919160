#include "common/base/memory.h"
#include "common/wall/wall_json.h"
#include "tests/unit/check.h"

#define CORNERS "'bottom_left':[-1,-1,-2],'bottom_right':[1,-1,-2],'top_left':[-1,1,-2]"
#define CORNERED(a, b, c) "{'screens':[{'name':'a','bottom_left':" a ",'bottom_right':" b ",'top_left':" c "}]}"
#define GRID_WITH(setting) "{'columns':2,'screens':[{'name':1," setting "}]}"

static tw_wall *read_wall(const char *text, tw_error *error) {
    cJSON *json = json_of(text);
    tw_wall *wall = tw_wall_from_json(json, error);
    cJSON_Delete(json);
    return wall;
}

static void assert_reads_as(const char *given, const char *expected) {
    tw_error error;
    tw_wall *wall = read_wall(given, &error);
    if (!wall)
        fail_msg("%s", error.message);
    ASSERT_JSON(tw_wall_to_json(wall), expected);
    tw_wall_destroy(wall);
}

TEST(a_grid_names_its_screens_in_reading_order) {
    assert_reads_as("{'columns': '2', 'rows': 2, 'bezel': 0.05, 'lead': 0.2, 'screens': [{'name': 3, 'gain': 0.5}]}",
                    "{'version':1,'columns':2,'rows':2,'bezel':0.05,'lead':0.2,"
                    "'screens':[{'name':'1'},{'name':'2'},{'name':'3','gain':[0.5,0.5,0.5]},{'name':'4'}]}");
}

TEST(every_setting_reads_back_the_same) {
    static const char wall[] =
        "{'version':1,'lead':0.25,'screens':[{'name':'Öl','viewer':'pc'," CORNERS ",'delay':0.05,"
        "'blend':{'left':0.1,'top':0.2},'gamma':2.4,'gain':[1,0.9,0.8],'black_level':0.01,"
        "'keystone':[[1,0],[0,0.1],[0,1],[1,1]]}]}";
    assert_reads_as(wall, wall);
}

TEST(a_wrong_wall_is_refused_with_the_reason) {
    static const char *const cases[][2] = {
        {"[]", "expected an object"},
        {"{'screens': []}", "at least one screen"},
        {"{'version': 2}", "has version 2"},
        {"{'colums': 2}", "unknown field \"colums\""},
        {"{'columns': 0}", "columns must be"},
        {"{'columns': 1.5}", "whole numbers"},
        {"{'columns': 1000, 'rows': 1000}", "at most 1024 screens"},
        {"{'columns': 2, 'bezel': 1e999}", "not finite"},
        {"{'columns': 2, 'bezel': 0.1, 'overlap': 0.1}", "not both"},
        {"{'bezel': 0.1, 'screens': [{'name': 'a'," CORNERS "}]}", "only a grid"},
        {"{'columns': 2, 'screens': [{'name': 3}]}", "no screen \"3\"; choose 1 or 2"},
        {"{'screens': [{'name': 'a'," CORNERS "}, {'name': 'a'," CORNERS "}]}", "screen \"a\": the name is repeated"},
        {"{'columns': 2, 'screens': [{'name': 1, 'viewer': 'v'}, {'name': 2, 'viewer': 'v'}]}", "already draws"},
        {"{'screens': [{" CORNERS "}]}", "name must be a name"},
        {"{'screens': [{'name': 'a'}]}", "bottom_left must be a list of 3"},
        {CORNERED("[0,0,-1]", "[0,0,-1]", "[0,1,-1]"), "it is flat"},
        {CORNERED("[0,0,-1]", "[1,0,-1]", "[2,0,-1]"), "it is flat"},
        {CORNERED("[0,0,-1]", "[0,0,-2]", "[0,1,-1]"), "flat as seen from the eye"},
        {CORNERED("[0,0,-1]", "[1,0,-1]", "[1,1,-1]"), "45.0 degrees"},
        {CORNERED("[1,0,-1]", "[0,0,-1]", "[1,1,-1]"), "cross over"},
        {GRID_WITH("'keystone': [[0,0],[1,0],[0,1],[1,1]]"), "crosses itself"},
        {GRID_WITH("'keystone': [[0,0],[1,0],[0.2,0.2],[0,1]]"), "bends inwards"},
        {GRID_WITH("'keystone': [[0,0],[0.5,0],[1,0],[0,1]]"), "keystone is flat"},
        {GRID_WITH("'blend': {'left': 0.6}"), "screen \"1\": blend: left must be"},
        {GRID_WITH(CORNERS), "unknown field \"bottom_left\""},
    };
    for (size_t i = 0; i < TW_COUNT(cases); i++) {
        tw_error error;
        assert_null(read_wall(cases[i][0], &error));
        assert_int_equal(error.kind, TW_ERROR_INVALID);
        ASSERT_MENTIONS(error, cases[i][1]);
    }
}

TEST(a_viewer_gets_its_assigned_screen_or_else_its_unassigned_namesake) {
    tw_error error;
    tw_wall *wall = read_wall("{'columns': 3, 'screens': [{'name': 3, 'viewer': ' 1 '}]}", &error);
    assert_ptr_equal(tw_wall_screen_of_viewer(wall, "1"), &wall->screens[2]);
    assert_ptr_equal(tw_wall_screen_of_viewer(wall, "2"), &wall->screens[1]);
    assert_null(tw_wall_screen_of_viewer(wall, "3"));
    tw_wall_destroy(wall);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_grid_names_its_screens_in_reading_order),
        cmocka_unit_test(every_setting_reads_back_the_same),
        cmocka_unit_test(a_wrong_wall_is_refused_with_the_reason),
        cmocka_unit_test(a_viewer_gets_its_assigned_screen_or_else_its_unassigned_namesake),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
