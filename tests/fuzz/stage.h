/* A server without its sockets, and a client's copy of the show that follows it. */
#pragma once

#include "server/core/hub.h"

typedef struct fuzz_stage {
    tw_hub *hub;
    tw_show *copy;
} fuzz_stage;

/* It has a timeline "day" and two cues, so that one request can reach the code that plays them. */
fuzz_stage fuzz_stage_open(void);

/* Call it after each request. It lets time pass, and checks that the client reads the news and sees the same values. */
void fuzz_stage_settle(const fuzz_stage *stage);

void fuzz_stage_close(const fuzz_stage *stage);
