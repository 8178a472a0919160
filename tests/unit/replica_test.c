#include "tests/unit/check.h"
#include "viewer/state/replica.h"

/* Local time is then show time. */
static const tw_timebase same_clock;

static tw_replica *following(void) {
    tw_replica *replica = tw_replica_create(tw_show_create(), "left", NULL);
    tw_replica_adopt(replica, tw_show_create(), &same_clock, "left");
    return replica;
}

static void announce(tw_replica *replica, double rev, double start_s) {
    cJSON *changes = cJSON_CreateObject();
    cJSON_AddNumberToObject(changes, "rev", rev);
    cJSON_AddNumberToObject(changes, "start", start_s);
    tw_error error;
    assert_true(tw_replica_merge(replica, changes, &error));
    cJSON_Delete(changes);
}

static uint64_t rev_at(tw_replica *replica, double time_s) {
    tw_moment moment;
    tw_replica_describe(replica, time_s, 16, 9, &moment);
    return moment.rev;
}

TEST(each_pending_revision_takes_effect_at_its_own_start) {
    tw_replica *replica = following();
    for (int rev = 1; rev <= 1000; rev++)
        announce(replica, rev, ceil(rev / 10.0));
    assert_int_equal(rev_at(replica, 79.99), 790);
    assert_int_equal(rev_at(replica, 80), 800);
    assert_int_equal(rev_at(replica, 99.99), 990);
    assert_int_equal(rev_at(replica, 1e6), 1000);
    tw_replica_destroy(replica);
}

TEST(a_new_server_starts_the_revisions_again) {
    tw_replica *replica = following();
    announce(replica, 40, 5);
    tw_replica_detach(replica);
    assert_int_equal(rev_at(replica, 9), 40);
    tw_replica_adopt(replica, tw_show_create(), &same_clock, "left");
    assert_int_equal(rev_at(replica, 9), 0);
    tw_replica_destroy(replica);
}

TEST(moves_add_up_until_the_last_one_has_come_back) {
    tw_replica *replica = following();
    tw_replica_orbit(replica, (tw_orbit){.yaw_deg = 5});
    assert_null(tw_replica_take_orbit(replica, 1));
    tw_replica_orbit(replica, (tw_orbit){.yaw_deg = 7});
    announce(replica, 1, 1);
    ASSERT_JSON(tw_replica_take_orbit(replica, 1), "{'values':{'camera.yaw':12}}");
    assert_null(tw_replica_take_orbit(replica, 1));
    tw_replica_destroy(replica);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pending_revision_takes_effect_at_its_own_start),
        cmocka_unit_test(a_new_server_starts_the_revisions_again),
        cmocka_unit_test(moves_add_up_until_the_last_one_has_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
