#include "viewer/render/region.h"

#include "viewer/gpu/pass.h"

#include <math.h>

/* Across, up, and view depth. */
static void see_corner(const tw_camera *camera, vec3 box[2], int corner, vec3 seen) {
    glm_vec3_zero(seen);
    for (int i = 0; i < 3; i++)
        glm_vec3_muladds((vec3){camera->right[i], camera->up[i], -camera->back[i]}, box[corner >> i & 1][i], seen);
}

static void take_in(const tw_canvas *canvas, const vec3 seen, vec2 low, vec2 high) {
    for (int i = 0; i < 2; i++) {
        const float uv = glm_clamp_zo(seen[i] / seen[2] * canvas->window[i] + canvas->window[i + 2]);
        low[i] = glm_min(low[i], uv);
        high[i] = glm_max(high[i], uv);
    }
}

/* In the canvas's uv. What is in front of the near plane ends in corners of the box, or where its edges cross. */
static void bound(const tw_camera *camera, const tw_canvas *canvas, vec3 box[2], vec2 low, vec2 high) {
    vec3 corners[8];
    for (int corner = 0; corner < 8; corner++)
        see_corner(camera, box, corner, corners[corner]);
    for (int corner = 0; corner < 8; corner++) {
        if (corners[corner][2] < camera->near_m)
            continue;
        take_in(canvas, corners[corner], low, high);
        for (int axis = 0; axis < 3; axis++) {
            float *other = corners[corner ^ 1 << axis];
            if (other[2] >= camera->near_m)
                continue;
            vec3 crossing;
            glm_vec3_lerp(other, corners[corner], glm_percent(other[2], corners[corner][2], camera->near_m), crossing);
            crossing[2] = camera->near_m;
            take_in(canvas, crossing, low, high);
        }
    }
}

void tw_region_fill(const tw_stage *stage, const tw_canvas *canvas, tw_texture_id target, vec3 box[2]) {
    if (!tw_canvas_sees(canvas, box[0], box[1]))
        return;
    vec2 low = {1, 1};
    vec2 high = {0, 0};
    bound(&stage->camera, canvas, box, low, high);
    const tw_texture *texture = &stage->gpu->textures[target];
    const int margin = 2; /* For filtering. */
    const int left = (int)(low[0] * (float)texture->width) - margin;
    const int bottom = (int)(low[1] * (float)texture->height) - margin;
    const int width = (int)(high[0] * (float)texture->width) + 1 + margin - left;
    const int height = (int)(high[1] * (float)texture->height) + 1 + margin - bottom;
    if (width <= 0 || height <= 0)
        return;
    glEnable(GL_SCISSOR_TEST);
    glScissor(left, bottom, width, height);
    tw_pass_fill(stage->gpu);
    glDisable(GL_SCISSOR_TEST);
}

void tw_region_fill_heights(const tw_stage *stage, tw_texture_id target, float low_m, float high_m) {
    const float far_m = TW_REGION_FAR_M;
    tw_region_fill(stage, &stage->camera.scene, target, (vec3[]){{-far_m, low_m, -far_m}, {far_m, high_m, far_m}});
}
