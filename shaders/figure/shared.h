/* What the figures' C and GLSL must agree on. */
#ifndef TW_FIGURE_SHARED_H
#define TW_FIGURE_SHARED_H

#ifndef GL_core_profile
#include <cglm/types.h>
#endif

/* Each group of figures has a shadow map of its own. Where two overlap the first is read, so the finest come first. */
#define TW_FIGURES_OBJECT 0
#define TW_FIGURES_BOAT 1
#define TW_FIGURES_CRATES 2
#define TW_FIGURES_SCENERY 3
#define TW_FIGURES_BUOYS 4
#define TW_FIGURES_BIRD 5
#define TW_FIGURES_GROUPS 6

/* The Figures block. */
struct tw_figures_block {
    /* What each map covers: a point in the light's space, and a radius, which is 0 if it is not in use. */
    vec4 shadow_circles[TW_FIGURES_GROUPS];
};

#endif
