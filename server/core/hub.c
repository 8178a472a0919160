#include "server/core/hub.h"

#include "common/base/clock.h"
#include "common/base/memory.h"

#include <stdlib.h>

tw_hub *tw_hub_create(void) {
    tw_hub *hub = tw_memory_allocate(1, sizeof *hub);
    hub->show = tw_show_create();
    hub->conductor = (tw_conductor){.show = hub->show, .looks = &hub->looks};
    tw_viewers_init(&hub->viewers);
    hub->started_s = tw_clock_monotonic_s();
    return hub;
}

void tw_hub_destroy(tw_hub *hub) {
    if (!hub)
        return;
    tw_conductor_clear(&hub->conductor);
    tw_files_clear(&hub->files);
    tw_looks_clear(&hub->looks);
    tw_show_destroy(hub->show);
    free(hub);
}

double tw_hub_now_s(const tw_hub *hub) {
    return tw_clock_monotonic_s() - hub->started_s;
}

uint64_t tw_hub_topic_rev(const tw_hub *hub, tw_topic topic) {
    const uint64_t revs[TW_TOPIC_COUNT] = {
        [TW_TOPIC_VIEWERS] = hub->viewers.rev,
        [TW_TOPIC_LOOKS] = hub->looks.rev,
        [TW_TOPIC_CUES] = hub->conductor.cues_rev,
        [TW_TOPIC_SCHEDULE] = hub->conductor.schedule_rev,
    };
    return revs[topic];
}

double tw_hub_tick(tw_hub *hub) {
    return tw_conductor_tick(&hub->conductor, tw_hub_now_s(hub), tw_clock_system_s());
}

void tw_hub_forget(tw_hub *hub, const tw_peer *peer) {
    tw_frames_abandon(&hub->frames, peer);
    tw_viewers_leave(&hub->viewers, peer);
}
