#include "common/base/memory.h"
#include "tests/unit/scratch.h"
#include "viewer/asset/shelf.h"
#include "viewer/figure/figure.h"

#include <sched.h>

#define STOCK(shelf, ...)                                                                                              \
    tw_shelf_stock(shelf, (tw_shelf_file[]){__VA_ARGS__}, TW_COUNT(((tw_shelf_file[]){__VA_ARGS__})))

static const char one_wide[] = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
static const char two_wide[] = "v 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\n";
static const char painted[] = "mtllib paint.mtl\nusemtl paint\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

static tw_shelf *make_shelf(void) {
    tw_error error;
    tw_shelf *shelf = tw_shelf_create(&error);
    assert_non_null(shelf);
    return shelf;
}

static tw_asset wait_for(tw_shelf *shelf, const char *name, tw_shelf_state expected) {
    tw_assets assets;
    tw_error error;
    const bool ok = tw_shelf_wait(shelf, &(tw_shelf_order){.names[TW_ASSET_OBJECT] = name}, &assets, &error);
    assert_int_equal(ok, expected == TW_SHELF_READY);
    assert_int_equal(tw_shelf_status_of(shelf, TW_ASSET_OBJECT).state, expected);
    return assets.of[TW_ASSET_OBJECT];
}

static void what_stood_stays_when_its_successor_fails(void **state) {
    tw_shelf *shelf = make_shelf();
    STOCK(shelf, {"good.obj", scratch_write(state, one_wide), NULL}, {"bad.glb", scratch_write(state, "glTF"), NULL},
          {"lost.obj", NULL, "the download failed"});
    const tw_asset good = wait_for(shelf, "good.obj", TW_SHELF_READY);
    const char *const failures[][2] = {{"bad.glb", "bad.glb: it is not valid glTF"},
                                       {"lost.obj", "lost.obj: the download failed"},
                                       {"other.obj", "other.obj: there is no such asset"}};
    for (size_t i = 0; i < TW_COUNT(failures); i++) {
        const tw_asset after = wait_for(shelf, failures[i][0], TW_SHELF_FAILED);
        const tw_shelf_status status = tw_shelf_status_of(shelf, TW_ASSET_OBJECT);
        ASSERT_MENTIONS(status.error, failures[i][1]);
        assert_int_equal(after.serial, good.serial);
        ASSERT_NEAR(after.figure->high[0], 1, 0);
    }
    const tw_asset none = wait_for(shelf, "", TW_SHELF_READY);
    assert_true(none.serial == 0 && !none.figure);
    tw_shelf_destroy(shelf);
}

static void a_new_version_is_loaded_and_an_unrelated_file_changes_nothing(void **state) {
    tw_shelf *shelf = make_shelf();
    const tw_shelf_file first = {"a.obj", scratch_write(state, one_wide), NULL};
    STOCK(shelf, first);
    const uint64_t serial = wait_for(shelf, "a.obj", TW_SHELF_READY).serial;
    STOCK(shelf, first, {"b.obj", NULL, NULL});
    assert_int_equal(wait_for(shelf, "a.obj", TW_SHELF_READY).serial, serial);
    STOCK(shelf, {"a.obj", scratch_write(state, two_wide), NULL});
    const tw_asset second = wait_for(shelf, "a.obj", TW_SHELF_READY);
    assert_int_not_equal(second.serial, serial);
    ASSERT_NEAR(second.figure->high[0], 2, 0);
    tw_shelf_destroy(shelf);
}

static void a_side_file_that_comes_later_is_waited_for_and_used(void **state) {
    tw_shelf *shelf = make_shelf();
    const tw_shelf_file model = {"a.obj", scratch_write(state, painted), NULL};
    STOCK(shelf, model);
    const uint64_t serial = wait_for(shelf, "a.obj", TW_SHELF_READY).serial;
    assert_non_null(strstr(tw_shelf_status_of(shelf, TW_ASSET_OBJECT).warning, "without paint.mtl"));

    STOCK(shelf, model, {"paint.mtl", NULL, NULL});
    tw_assets assets;
    assert_false(tw_shelf_take(shelf, &(tw_shelf_order){.names[TW_ASSET_OBJECT] = "a.obj"}, &assets));
    assert_int_equal(assets.of[TW_ASSET_OBJECT].serial, serial);

    STOCK(shelf, model, {"paint.mtl", scratch_write(state, "newmtl paint\nKd 0.25 0 0\n"), NULL});
    ASSERT_NEAR(wait_for(shelf, "a.obj", TW_SHELF_READY).figure->parts[0].material.color[0], 0.25, 0);
    assert_string_equal(tw_shelf_status_of(shelf, TW_ASSET_OBJECT).warning, "");
    tw_shelf_destroy(shelf);
}

static tw_asset take_when_loaded(tw_shelf *shelf, const char *name) {
    const tw_shelf_order order = {.names[TW_ASSET_OBJECT] = name};
    tw_assets assets;
    tw_shelf_take(shelf, &order, &assets);
    while (tw_shelf_status_of(shelf, TW_ASSET_OBJECT).state == TW_SHELF_LOADING)
        sched_yield();
    tw_shelf_take(shelf, &order, &assets);
    return assets.of[TW_ASSET_OBJECT];
}

static void what_was_replaced_lasts_until_it_is_released(void **state) {
    tw_shelf *shelf = make_shelf();
    STOCK(shelf, {"1.obj", scratch_write(state, one_wide), NULL}, {"2.obj", scratch_write(state, two_wide), NULL});
    const tw_asset first = take_when_loaded(shelf, "1.obj");
    const tw_asset second = take_when_loaded(shelf, "2.obj");
    assert_int_equal(take_when_loaded(shelf, "1.obj").serial, second.serial);
    ASSERT_NEAR(first.figure->high[0], 1, 0);
    ASSERT_NEAR(second.figure->high[0], 2, 0);
    tw_shelf_release_former(shelf);
    ASSERT_NEAR(take_when_loaded(shelf, "1.obj").figure->high[0], 1, 0);
    tw_shelf_destroy(shelf);
}

static void the_last_of_many_quick_orders_wins(void **state) {
    tw_shelf *shelf = make_shelf();
    STOCK(shelf, {"1.obj", scratch_write(state, one_wide), NULL}, {"2.obj", scratch_write(state, two_wide), NULL});
    const char *const names[] = {"1.obj", "", "3.obj", "2.obj", "1.obj"};
    tw_assets assets;
    for (size_t i = 0; i < 100000; i++)
        tw_shelf_take(shelf, &(tw_shelf_order){.names[TW_ASSET_OBJECT] = names[i % TW_COUNT(names)]}, &assets);
    ASSERT_NEAR(wait_for(shelf, "2.obj", TW_SHELF_READY).figure->high[0], 2, 0);
    tw_shelf_take(shelf, &(tw_shelf_order){.names[TW_ASSET_OBJECT] = "1.obj"}, &assets);
    tw_shelf_destroy(shelf);
}

TEST(every_asset_parameter_has_a_slot) {
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        int slots = 0;
        for (tw_asset_slot slot = 0; slot < TW_ASSET_SLOT_COUNT; slot++)
            slots += tw_shelf_param(slot) == id;
        assert_int_equal(slots, tw_params[id].type == TW_TYPE_ASSET);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_stood_stays_when_its_successor_fails),
        cmocka_unit_test(a_new_version_is_loaded_and_an_unrelated_file_changes_nothing),
        cmocka_unit_test(a_side_file_that_comes_later_is_waited_for_and_used),
        cmocka_unit_test(what_was_replaced_lasts_until_it_is_released),
        cmocka_unit_test(the_last_of_many_quick_orders_wins),
        cmocka_unit_test(every_asset_parameter_has_a_slot),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_destroy);
}
