#include "server/core/hub.h"

#include "common/base/clock.h"
#include "common/base/memory.h"

#include <stdlib.h>

tw_hub *tw_hub_create(void) {
    tw_hub *hub = tw_memory_allocate(1, sizeof *hub);
    hub->show = tw_show_create();
    tw_viewers_init(&hub->viewers);
    hub->started_s = tw_clock_monotonic_s();
    return hub;
}

void tw_hub_destroy(tw_hub *hub) {
    if (!hub)
        return;
    tw_looks_clear(&hub->looks);
    tw_show_destroy(hub->show);
    free(hub);
}

double tw_hub_now_s(const tw_hub *hub) {
    return tw_clock_monotonic_s() - hub->started_s;
}

void tw_hub_forget(tw_hub *hub, const tw_peer *peer) {
    tw_frames_abandon(&hub->frames, peer);
    tw_viewers_leave(&hub->viewers, peer);
}
