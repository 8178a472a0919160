/* A wall: screens that together show one picture from one eye. */
#pragma once

#include "common/base/text.h"

enum { TW_WALL_MAX_SCREENS = 1024 };

typedef enum tw_edge { TW_EDGE_LEFT, TW_EDGE_RIGHT, TW_EDGE_BOTTOM, TW_EDGE_TOP, TW_EDGE_COUNT } tw_edge;

/* What is done to a finished picture to suit the projector or display that shows it. */
typedef struct tw_projector {
    double blend[TW_EDGE_COUNT]; /* The share of the picture, from each edge, over which it fades into a neighbour. */
    double gamma;                /* The display's: light = signal ^ gamma. */
    double gain[3];              /* Multiplies light, by channel. */
    double black_level; /* Light added outside the blends, as a share of white, to match their doubled black. */
    /* Where the picture's top left, top right, bottom right and bottom left corners go: [x, y] in the output, from
     * [0, 0] at its top left to [1, 1] at its bottom right. */
    double keystone[4][2];
} tw_projector;

/* Changes nothing. */
extern const tw_projector tw_projector_neutral;

bool tw_projector_is_neutral(const tw_projector *projector);

typedef struct tw_screen {
    char name[TW_NAME_SIZE];
    char viewer[TW_NAME_SIZE]; /* The viewer that draws it. Empty for the one that has the screen's name. */
    /* In metres from the eye: x right, y up, looking along -z. A grid's screens have none. */
    double bottom_left[3], bottom_right[3], top_left[3];
    double delay_s; /* How long the display takes to show a frame. The viewer draws that far ahead. */
    tw_projector projector;
} tw_screen;

typedef struct tw_wall {
    int columns, rows; /* Both 0 unless it is a grid, whose screens are in reading order. */
    double bezel;      /* A grid's gap between two pictures, as a share of one screen's width. */
    double overlap;    /* The same for a grid whose pictures overlap. */
    double lead_s;     /* Time allowed for a change to reach every viewer. */
    size_t screen_count;
    tw_screen screens[];
} tw_wall;

/* With the default lead, and neutral screens named "1", "2", and so on. */
tw_wall *tw_wall_create(size_t screen_count);
void tw_wall_destroy(tw_wall *wall);

/* How far ahead a change must start for every screen to make it: the lead plus the longest delay. */
double tw_wall_lead(const tw_wall *wall);

/* The error says which screens there are. */
const tw_screen *tw_wall_find_screen(const tw_wall *wall, const char *name, tw_error *error);

/* The screen that is assigned to `viewer`, or else the unassigned one of that name, or else NULL. */
const tw_screen *tw_wall_screen_of_viewer(const tw_wall *wall, const char *viewer);
