/* Carries out OSC packets, however they came, by calling the server's methods. OSC has no replies, so what is refused
 * goes to the log. */
#pragma once

#include "server/access/complaints.h"
#include "server/core/hub.h"

/* Set `hub`, and zero the rest. */
typedef struct tw_osc_desk {
    tw_hub *hub;
    tw_complaints complaints;
} tw_osc_desk;

/* A packet's commands run in order, and then its values are set as one change. Unknown addresses are passed over; any
 * other fault in reading it refuses it whole. */
void tw_osc_desk_receive(tw_osc_desk *desk, const char *bytes, size_t size);

/* Logs a few warnings at once and then one a second, as a fader on a wrong address sends a hundred. */
void tw_osc_desk_warn(tw_osc_desk *desk, const tw_error *error);

/* The values now, as `params.get` gives them. */
void tw_osc_desk_evaluate(const tw_osc_desk *desk, tw_values *values);

/* `tw_method_call`, by name. */
cJSON *tw_osc_desk_call(const tw_osc_desk *desk, const char *method, const cJSON *params, tw_error *error);
