#include "common/show/memento.h"

#include "common/base/memory.h"
#include "common/show/revision.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void append(tw_memento *memento, const tw_memento_entry *entry) {
    memento->of = tw_memory_resize(memento->of, memento->count + 1, sizeof *memento->of);
    memento->of[memento->count++] = *entry;
}

const tw_track *tw_memento_tracks(const tw_memento *memento, const tw_show *show) {
    if (!*memento->viewer)
        return show->tracks;
    const tw_override *override = tw_show_find_override(show, memento->viewer);
    return override ? override->tracks : NULL;
}

static tw_segment last_segment(const tw_track *tracks, tw_param_id id) {
    const tw_segment *last = tracks ? tw_track_last(&tracks[id]) : NULL;
    return last ? *last : (tw_segment){.source = TW_SOURCE_NONE};
}

tw_memento tw_memento_take(const tw_show *show, const char *viewer, const bool keys[static TW_PARAM_COUNT],
                           double now_s) {
    tw_memento memento = {0};
    snprintf(memento.viewer, sizeof memento.viewer, "%s", viewer ? viewer : "");
    const tw_track *tracks = tw_memento_tracks(&memento, show);
    for (tw_param_id id = 0; id < TW_PARAM_COUNT; id++) {
        if (!keys[id])
            continue;
        tw_memento_entry entry = {id, last_segment(tracks, id)};
        if (entry.segment.source == TW_SOURCE_TIMELINE)
            tw_track_evaluate(&tracks[id], id, &show->players, tw_show_start_time(show, now_s), &entry.segment.to);
        append(&memento, &entry);
    }
    return memento;
}

void tw_memento_clear(tw_memento *memento) {
    free(memento->of);
    *memento = (tw_memento){0};
}

tw_memento_entry *tw_memento_find(const tw_memento *memento, tw_param_id id) {
    for (size_t i = 0; i < memento->count; i++) {
        if (memento->of[i].id == id)
            return &memento->of[i];
    }
    return NULL;
}

void tw_memento_extend(tw_memento *memento, const tw_memento *later) {
    for (size_t i = 0; i < later->count; i++) {
        if (!tw_memento_find(memento, later->of[i].id))
            append(memento, &later->of[i]);
    }
}

static bool is_unchanged(const tw_memento_entry *entry, const tw_segment *present) {
    const tw_segment *former = &entry->segment;
    if (former->source != present->source)
        return false;
    return former->source == TW_SOURCE_NONE ||
           (former->source == TW_SOURCE_CONSTANT && tw_value_equals(entry->id, &former->to, &present->to));
}

void tw_memento_drop_unchanged(tw_memento *memento, const tw_show *show) {
    const tw_track *tracks = tw_memento_tracks(memento, show);
    tw_memento all = *memento;
    memento->count = 0;
    memento->of = NULL;
    for (size_t i = 0; i < all.count; i++) {
        const tw_segment present = last_segment(tracks, all.of[i].id);
        if (!is_unchanged(&all.of[i], &present))
            append(memento, &all.of[i]);
    }
    tw_memento_clear(&all);
}

/* The entry's source, as it stands when the open revision starts. */
static tw_segment bring_up_to_date(const tw_memento_entry *entry, const tw_show *show) {
    tw_segment segment = entry->segment;
    if (segment.source == TW_SOURCE_OSCILLATOR) {
        tw_oscillator *oscillator = &segment.oscillator;
        oscillator->phase = fmod(oscillator->phase + (show->rev_start_s - segment.start_s) / oscillator->period_s, 1);
    } else if (segment.source == TW_SOURCE_TIMELINE) {
        const tw_player *player = tw_players_find_id(&show->players, segment.playhead.id);
        if (!player || !player->active || !player->params[entry->id])
            return (tw_segment){.to = segment.to};
        segment.playhead = player->playhead;
        segment.playhead.position_s = tw_player_position(player, show->rev_start_s);
    }
    return segment;
}

static void put_back(const tw_memento_entry *entry, tw_show *show, tw_override *override, double now_s) {
    tw_segment former = entry->segment;
    const tw_fade rest = {.duration_s = fmax(former.start_s + former.duration_s - show->rev_start_s, 0),
                          .ease = former.ease};
    tw_segment midway = {0};
    if (rest.duration_s > 0 && tw_track_evaluate(&(tw_track){.count = 1, .segments = &former}, entry->id,
                                                 &show->players, show->rev_start_s, &midway.to))
        tw_revision_lead(show, override, entry->id, midway, (tw_fade){0}, now_s);
    tw_revision_lead(show, override, entry->id, bring_up_to_date(entry, show), rest, now_s);
}

bool tw_memento_restore(const tw_memento *memento, tw_show *show, double now_s, tw_error *error) {
    tw_override *override = *memento->viewer ? tw_show_claim_override(show, memento->viewer, now_s, error) : NULL;
    if (*memento->viewer && !override)
        return false;
    tw_revision_begin(show, now_s);
    for (size_t i = 0; i < memento->count; i++)
        put_back(&memento->of[i], show, override, now_s);
    return true;
}
