/* Which figures are in a frame, and where each would be if the water were still. No GL. */
#pragma once

#include "viewer/render/renderer.h"

#include <cglm/cglm.h>

typedef enum tw_role {
    TW_ROLE_LAUNCH,
    TW_ROLE_PORT_BUOY,
    TW_ROLE_STARBOARD_BUOY,
    TW_ROLE_CRATE,
    TW_ROLE_GULL,
    TW_ROLE_OBJECT,  /* `object.model` */
    TW_ROLE_SCENERY, /* `scene.model` */
    TW_ROLE_COUNT
} tw_role;

/* Two parameters allow 32 of a kind, and each other role has one. */
enum { TW_CAST_MAX_BODIES = 2 * 32 + 4 };

/* How a body meets the water. All zero for one that does not float. */
typedef struct tw_flotation {
    vec2 along, across; /* From the middle of its waterplane to the end and to the side, in x and z. */
    float draught_m;
    float sway; /* The share that it takes of the water's sideways motion. */
} tw_flotation;

typedef struct tw_body {
    tw_role role;
    int group;          /* TW_FIGURES_*: whose shadow map is centred on it. */
    double origin_m[3]; /* For a body that floats, the middle of its waterplane. */
    mat4 stance;        /* From the figure's coordinates to metres from the origin. It scales all ways alike. */
    vec3 box[2];        /* Its bounds, from the origin. */
    tw_flotation flotation;
} tw_body;

typedef struct tw_cast {
    size_t count;
    tw_body bodies[TW_CAST_MAX_BODIES];
} tw_cast;

/* The user's model for TW_ROLE_OBJECT or TW_ROLE_SCENERY. */
tw_asset tw_cast_asset(const tw_frame *frame, tw_role role);

/* True if the parameters call for this role. */
bool tw_cast_needs(const tw_frame *frame, tw_role role);

bool tw_cast_any(const tw_frame *frame);

/* Adds the role's bodies, for a figure with these bounds. */
void tw_cast_add(tw_cast *cast, const tw_frame *frame, tw_role role, vec3 bounds[2]);

bool tw_body_floats(const tw_body *body);
