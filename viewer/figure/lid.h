/* Finds the hollow of a hull from its shape alone, so that any model which is a boat stays dry. */
#pragma once

#include "viewer/figure/figure.h"

/* The lid lies at the highest level at which the figure's sides still enclose most of what they ever do. It stays
 * inside them, and leaves open what has no bottom, such as the middle of a ring. Only triangles that are opaque and
 * never move count. The figure's bounds must be known, and the caller frees the corners. */
tw_figure_lid tw_lid_find(const tw_figure *figure);
