/* A frame's timings as a bar chart in the corner of the screen. */
#pragma once

#include "viewer/render/stage.h"

#include <stdint.h>

enum {
    TW_CHART_ROW_HEIGHT = 11,
    TW_CHART_WIDTH = 190,
    TW_CHART_HEIGHT = TW_CHART_ROW_HEIGHT * (TW_RENDERER_MAX_PASSES + 3),
};

/* Room to paint in. */
typedef struct tw_chart {
    uint8_t texels[TW_CHART_HEIGHT][TW_CHART_WIDTH][4]; /* Premultiplied sRGB, top row first. */
} tw_chart;

/* Writes CHART and draws it over OUTPUT, if the frame has timings. */
void tw_chart_draw(tw_chart *chart, const tw_stage *stage);
