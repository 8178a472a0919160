/* What C and GLSL must agree on. Both include this file. */
#ifndef TW_SHARED_H
#define TW_SHARED_H

#ifndef GL_core_profile
#include <cglm/types.h>
#endif

#define TW_GRAVITY 9.81
#define TW_WATER_INDEX 1.333

/* Waves are drawn in cascades: square tiles of unrelated sizes that are summed. */
#define TW_CASCADE_COUNT 3
#define TW_CASCADE_SIZE 256
#define TW_RIPPLE_LAYERS 3
#define TW_NOISE_CASCADES 2

/* The tilings that never change, so that shaders have them as constants. Angles are as in tw_tiling. Ripples' sizes are
 * in `detail.size`, in odd ratios, so that the layers never repeat together. */
#define TW_SEA_SIZES_M 1000.0, 187.0, 35.0
#define TW_SEA_ANGLES_DEG 0.0, 27.0, 61.0
#define TW_RIPPLE_SIZES 1.37, 0.73, 1.0
#define TW_RIPPLE_ANGLES_DEG 100.0, -25.0, 215.0
#define TW_LACE_TILING 23.0, 14.0
#define TW_STREAK_TILING 59.0, 0.0

/* Of the bends that hide the tiles' repeats, in rad/m: along z, x, z and x. */
#define TW_WARP_WAVENUMBERS 0.0131, 0.0109, 0.0043, 0.0037

/* Every wave of the sea makes a whole number of cycles in this time, so its phase is exact in 32-bit integers. */
#define TW_WAVE_PERIOD_S 4096.0

/* Foam is remembered on a fixed tick of scene time, and fades to nothing in exactly this many ticks. */
#define TW_FOAM_TICK_S 0.25
#define TW_FOAM_TICKS 19

/* A patch of the water's mesh is split in four when the eye is nearer than this many of its widths. */
#define TW_PATCH_SPLIT 2.5

#define TW_SPRAY_LIFE_S 2.0

#define TW_SURF_PERIOD_S 7.0
#define TW_DEEP_M 100.0 /* No wave feels a bed this far down. */

#define TW_CLOUD_HEIGHT_M 2400.0

/* How many of the scene's pixels a texel of the clouds, or of what stirs the water, spans each way. */
#define TW_SOFT_COARSENESS(high_quality) ((high_quality) ? 1 : 2)

/* Ripples focus light on a bed down to this depth. */
#define TW_STIR_DEPTH_M 4.0

/* A ring's longest wave, as its wavenumber times the radius of the dimple that made it. */
#define TW_RING_LONGEST 0.9

/* Ripples are sorted into bins of this many texels. Water is seen at a slant, so a flat bin is the rounder on it. */
#define TW_BIN_WIDTH 8
#define TW_BIN_HEIGHT 4
#define TW_BIN_RIPPLES 128 /* A bit for each. */

#define TW_RAIN_CELLS 128 /* Along each side of a tile of raindrops' rings. */
#define TW_RAIN_LAYERS 5

#define TW_DROP_LIFE_S 1.25

#define TW_POOL_HALF_SIZE_M 6.0, 3.5

/* The kinds of surface that material/tile.frag draws. */
#define TW_TILING_MOSAIC 0
#define TW_TILING_COPING 1
#define TW_TILING_PAVING 2
#define TW_TILING_LAWN 3

#define TW_SHADOW_LAYERS 3
#define TW_TREE_VIEWS 3 /* Pictures of each kind of tree: from the side, from 40 degrees up, and from 80. */
#define TW_TREE_VIEW_STEP 0.698

/* The bed's alpha where it shows nothing. */
#define TW_NO_BED 30000.0

/* Variants of waves/evolve.frag. */
#define TW_EVOLVE_SURFACE 0
#define TW_EVOLVE_FOAM 1
#define TW_EVOLVE_NOISE 2

/* Variants of the scenery's shaders, by where it is. */
#define TW_IN_AIR 0
#define TW_IN_WATER 1
#define TW_IN_CEILING 2 /* Under water, and mirrored in the surface. */
#define TW_ON_PLATE 4   /* Added to one of those, it keeps the sunlight apart. */

/* Variants of post/output.frag. */
#define TW_OUTPUT_PLAIN 0
#define TW_OUTPUT_FITTED 1 /* To a projector. */

/* How the scenery is seen. */
#define TW_SIGHT_DIRECT 0
#define TW_SIGHT_MIRRORED 1   /* In the surface. */
#define TW_SIGHT_FROM_ABOVE 2 /* Through the surface, from the air. */
#define TW_SIGHT_FROM_BELOW 3 /* Through the surface, from the water. */
#define TW_SIGHT_FROM_LIGHT 4
#define TW_SIGHT_OVERHEAD (-1) /* As on a map. */

/* The Frame block, in std140 layout: a vec3 starts on 16 bytes and a vec2 on 8.
 *
 * Shaders measure positions from the eye, which keeps their floats small anywhere in the world.
 * A "window" maps the screen's plane at distance 1 to a target: uv = point * window.xy + window.zw.
 * A "tile" maps the water's plane to a repeating texture; see tile_uv. */
struct tw_frame_block {
    vec3 eye;
    float near_m;
    vec3 right;  /* The screen's axes, in the world. */
    float pixel; /* A drawn pixel's width at distance 1. */
    vec3 up;
    float horizon_m; /* The water's mesh reaches at least this far. */
    vec3 back;
    float wave_height_m; /* Significant height. */
    vec3 sun_direction;
    float night; /* 0 while the sun lights the scene, then up to 1 as the moon takes over. */
    vec3 moon_direction;
    float foam_threshold;
    vec3 light_direction; /* Towards whichever of the two lights the scene. */
    float foam_cover;     /* The share of the sea that is white. */
    vec3 light_in_water;  /* The same, from under still water. */
    float surf_height_m;  /* Of the waves that come ashore, while they are still in deep water. */
    vec3 light_right;     /* These two span the light's view. */
    float shore_reach_m;  /* Half the width of the shore map. */
    vec3 light_up;
    float slope_variance; /* The mean square slope that the wind gives the water. */
    vec2 wind;            /* The way that it blows: a unit vector in x and z. */
    vec2 canvas_origin;   /* Of the scene's target, in pixels from the wall's corner. */
    vec2 mirror_reach;    /* The largest offsets, at distance 1, that the guard bands can serve. */
    vec2 bed_reach;
    vec2 surf_cycle;
    vec2 shore_centre; /* Of the shore map, in the world. */
    vec4 scene_window;
    vec4 bed_window;
    vec4 mirror_window;
    vec4 warp_phases;
    vec4 cascade_tiles[TW_CASCADE_COUNT];
    vec4 ripple_tiles[TW_RIPPLE_LAYERS];
    vec4 cloud_tiles[3];
    vec4 gust_tile;
    vec4 lace_tile;
    vec4 streak_tile;
    vec4 shadow_reaches_m; /* Half the width of each shadow map. */
};

#endif
