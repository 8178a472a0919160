/* Draws every figure: the boat, buoys, crates, the bird and the user's models. With none in the frame, no call does any
 * work on the GPU. */
#pragma once

#include "shaders/figure/shared.h"
#include "viewer/render/sight.h"
#include "viewer/render/stage.h"

typedef struct tw_figures tw_figures;

tw_figures *tw_figures_create(void);
void tw_figures_destroy(tw_figures *figures);

/* Works out what is in the frame, and puts in place all that does not float. A user's new model takes over once it is
 * all on the GPU, which with `frame->settle` is at once. */
void tw_figures_place(tw_figures *figures, const tw_stage *stage);

/* Lays the rest on the waves. It reads DISPLACEMENTS, and writes FIGURE_POSES and FIGURE_SHADOWS. */
void tw_figures_float(const tw_figures *figures, const tw_stage *stage);

/* Boxes in the world that hold their shadows, down to the lowest trough. Returns how many there are. */
size_t tw_figures_shadow_boxes(const tw_figures *figures, const tw_stage *stage, vec3 boxes[TW_FIGURES_GROUPS][2]);

/* True if the frame has any. */
bool tw_figures_present(const tw_figures *figures);

/* Draws into the present target, as the scenery does. Returns false if none can show. */
bool tw_figures_draw(const tw_figures *figures, const tw_stage *stage, const tw_sight *sight);

/* Puts a lid on each hull in SCENE_DEPTH, so that water drawn after it does not show inside. */
void tw_figures_cover(const tw_figures *figures, const tw_stage *stage);

/* Takes the lids off again, wherever the stencil shows that no water was drawn, so that the insides can be. */
void tw_figures_uncover(const tw_figures *figures, const tw_stage *stage);

/* The box round `scene.model`, in the world. */
typedef struct tw_figures_land {
    uint64_t serial; /* Of the asset that is drawn: 0 for none. */
    double low_m[3], high_m[3];
} tw_figures_land;

tw_figures_land tw_figures_land_of(const tw_figures *figures);

/* Draws `scene.model` from straight above into the present depth buffer, whose stencil must be clear. It leaves out
 * what only hangs over the water, and is always in its animation's first frame. The target spans `reach_m` each way
 * from `centre_m`, with x along u and z along v, and holds 0.5 - 0.5 * height / SHADOW_DEPTH_RANGE_M. */
void tw_figures_draw_heights(const tw_figures *figures, const tw_stage *stage, const double centre_m[2],
                             double reach_m);
