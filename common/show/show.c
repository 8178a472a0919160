#include "common/show/show.h"

#include "common/base/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Start times on a wall are rounded up to this fraction of its lead. Changes that share a start share a segment, so no
 * flood of them can fill a track. */
enum { STARTS_PER_LEAD = TW_TRACK_CAPACITY - 4 };

/* A cleared override keeps its place until even the slowest live client has been told of the clearing. */
static const double cleared_override_life_s = 30;

tw_show *tw_show_create(void) {
    tw_show *show = tw_memory_allocate(1, sizeof *show);
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++)
        tw_track_add(&show->tracks[id], (tw_segment){.to = tw_params[id].initial});
    return show;
}

void tw_show_destroy(tw_show *show) {
    if (!show)
        return;
    for (size_t i = 0; i < show->override_count; i++)
        free(show->overrides[i]);
    tw_wall_destroy(show->wall);
    tw_asset_list_clear(&show->assets);
    free(show);
}

tw_override *tw_show_find_override(const tw_show *show, const char *viewer) {
    for (size_t i = 0; i < show->override_count; i++) {
        if (strcmp(show->overrides[i]->viewer, viewer) == 0)
            return show->overrides[i];
    }
    return NULL;
}

static bool is_cleared_since(const tw_override *override, double time_s) {
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        const tw_track *track = &override->tracks[id];
        const tw_segment *last = track->count > 0 ? &track->segments[track->count - 1] : NULL;
        if (last && (!last->released || last->start_s > time_s))
            return false;
    }
    return true;
}

static void forget_cleared_overrides(tw_show *show, double now_s) {
    size_t kept = 0;
    for (size_t i = 0; i < show->override_count; i++) {
        if (is_cleared_since(show->overrides[i], now_s - cleared_override_life_s))
            free(show->overrides[i]);
        else
            show->overrides[kept++] = show->overrides[i];
    }
    show->override_count = kept;
}

tw_override *tw_show_claim_override(tw_show *show, const char *viewer, double now_s, tw_error *error) {
    tw_override *override = tw_show_find_override(show, viewer);
    if (override)
        return override;
    if (!tw_text_check_name(viewer, error))
        return NULL;
    forget_cleared_overrides(show, now_s);
    if (show->override_count == TW_SHOW_MAX_OVERRIDES) {
        tw_error_set(
            error, TW_ERROR_INVALID,
            "%d viewers already have overrides, which is the limit; a place falls free %g s after one is cleared",
            TW_SHOW_MAX_OVERRIDES, cleared_override_life_s);
        return NULL;
    }
    override = tw_memory_allocate(1, sizeof *override);
    snprintf(override->viewer, sizeof override->viewer, "%s", viewer);
    show->overrides[show->override_count++] = override;
    return override;
}

double tw_show_start_time(const tw_show *show, double now_s) {
    const double lead_s = show->wall ? tw_wall_lead(show->wall) : 0;
    const double step_s = lead_s / STARTS_PER_LEAD;
    const double start_s = step_s > 1e-6 ? ceil((now_s + lead_s) / step_s) * step_s : now_s;
    return fmax(start_s, show->rev_start_s);
}

static void begin_revision(tw_show *show, double now_s) {
    show->rev_start_s = tw_show_start_time(show, now_s);
    show->rev++;
}

static void add_segment(const tw_show *show, tw_track *track, tw_segment segment, double now_s) {
    segment.start_s = show->rev_start_s;
    tw_track_add(track, segment);
    tw_track_prune(track, now_s);
    track->rev = show->rev;
}

static tw_segment fade_segment(const tw_param *param, tw_value from, tw_value to, tw_fade fade) {
    if (param->cut)
        fade.duration_s = 0;
    if (tw_param_is_discrete(param) && fade.ease != TW_EASE_STEP)
        fade = (tw_fade){.duration_s = fade.duration_s / 2, .ease = TW_EASE_STEP};
    if (param->bearing && fade.ease != TW_EASE_STEP)
        from.n[0] = to.n[0] - remainder(to.n[0] - from.n[0], 360);
    return (tw_segment){.duration_s = fade.duration_s, .from = from, .to = to, .ease = fade.ease};
}

static bool check_overridable(const tw_change *change, tw_error *error) {
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        if (change->has[id] && tw_params[id].rate)
            return tw_error_set(error, TW_ERROR_INVALID, "%s is shared by all viewers and cannot be set for one",
                                tw_params[id].key);
    }
    return true;
}

bool tw_show_apply(tw_show *show, const tw_change *change, tw_fade fade, const char *viewer, double now_s,
                   tw_error *error) {
    tw_track *tracks = show->tracks;
    if (viewer) {
        if (!check_overridable(change, error))
            return false;
        tw_override *override = tw_show_claim_override(show, viewer, now_s, error);
        if (!override)
            return false;
        tracks = override->tracks;
    }
    begin_revision(show, now_s);
    tw_values before;
    tw_show_evaluate(show, viewer, show->rev_start_s, &before);
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        if (!change->has[id])
            continue;
        if (tw_params[id].rate) {
            tw_travel_advance(&show->travel, show->tracks, now_s);
            show->travel_rev = show->rev;
        }
        add_segment(show, &tracks[id], fade_segment(&tw_params[id], before.of[id], change->values.of[id], fade), now_s);
    }
    return true;
}

void tw_show_release(tw_show *show, const char *viewer, const bool keys[TW_PARAM_COUNT], double now_s) {
    begin_revision(show, now_s);
    tw_override *override = tw_show_find_override(show, viewer);
    for (tw_param_id id = 0; override && id < TW_PARAM_COUNT; id++) {
        if (override->tracks[id].count > 0 && (!keys || keys[id]))
            add_segment(show, &override->tracks[id], (tw_segment){.released = true}, now_s);
    }
}

void tw_show_set_wall(tw_show *show, tw_wall *wall, double now_s) {
    tw_wall_destroy(show->wall);
    show->wall = wall;
    begin_revision(show, now_s);
    show->wall_rev = show->rev;
}

void tw_show_append_ripple(tw_show *show, tw_ripple ripple) {
    tw_ripples *ripples = &show->ripples;
    if (ripples->count == TW_MAX_RIPPLES) {
        ripples->count--;
        memmove(ripples->of, ripples->of + 1, ripples->count * sizeof *ripples->of);
        memmove(show->ripple_revs, show->ripple_revs + 1, ripples->count * sizeof *show->ripple_revs);
    }
    show->ripple_revs[ripples->count] = show->rev;
    ripples->of[ripples->count++] = ripple;
}

void tw_show_add_ripple(tw_show *show, tw_ripple ripple, double now_s) {
    begin_revision(show, now_s);
    ripple.scene_time_s = tw_show_scene_time(show, show->rev_start_s);
    tw_show_append_ripple(show, ripple);
}

bool tw_show_put_asset(tw_show *show, const tw_asset_info *asset, double now_s, tw_error *error) {
    if (!tw_asset_list_put(&show->assets, asset, error))
        return false;
    begin_revision(show, now_s);
    show->assets_rev = show->rev;
    return true;
}

void tw_show_remove_asset(tw_show *show, const char *name, double now_s) {
    tw_asset_list_remove(&show->assets, name);
    begin_revision(show, now_s);
    show->assets_rev = show->rev;
}

/* The short way from 350 to 10 starts at -10. A bearing reads from 0 to 360, unless a negative one was asked for. */
static double read_bearing(const tw_track *track, double bearing_deg) {
    bool negative_asked = false;
    for (int i = 0; i < track->count; i++)
        negative_asked |= track->segments[i].to.n[0] < 0;
    if (bearing_deg > 360)
        return bearing_deg - 360;
    return bearing_deg < (negative_asked ? -360 : 0) ? bearing_deg + 360 : bearing_deg;
}

static bool evaluate_track(const tw_track *tracks, tw_param_id id, double time_s, tw_value *value) {
    if (!tw_track_evaluate(&tracks[id], time_s, value))
        return false;
    if (tw_params[id].bearing)
        value->n[0] = read_bearing(&tracks[id], value->n[0]);
    return true;
}

static void evaluate_tracks(const tw_track *tracks, double time_s, tw_values *values) {
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++)
        evaluate_track(tracks, id, time_s, &values->of[id]);
}

bool tw_show_evaluate_override(const tw_override *override, double time_s, tw_change *own) {
    bool any = false;
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        own->has[id] = evaluate_track(override->tracks, id, time_s, &own->values.of[id]);
        any |= own->has[id];
    }
    return any;
}

void tw_show_evaluate(const tw_show *show, const char *viewer, double time_s, tw_values *values) {
    tw_values_reset(values);
    evaluate_tracks(show->tracks, time_s, values);
    const tw_override *override = viewer ? tw_show_find_override(show, viewer) : NULL;
    if (override)
        evaluate_tracks(override->tracks, time_s, values);
}

double tw_show_scene_time(const tw_show *show, double time_s) {
    return tw_track_integrate(&show->tracks[TW_PARAM_TIME_SCALE], time_s);
}

double tw_show_travel(const tw_show *show, tw_param_id id, double time_s) {
    return tw_travel_at(&show->travel, show->tracks, id, time_s);
}
