#include "viewer/figure/figure.h"

#include "common/base/memory.h"
#include "viewer/figure/lid.h"

#include <assert.h>
#include <math.h>
#include <stb/stb_image_resize.h>
#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 4, ALPHA_CHANNEL = 3 };

tw_figure *tw_figure_create(void) {
    return tw_memory_allocate(1, sizeof(tw_figure));
}

void tw_figure_destroy(tw_figure *figure) {
    if (!figure)
        return;
    for (size_t i = 0; i < figure->texture_count; i++)
        free(figure->textures[i].texels);
    free(figure->textures);
    free(figure->animation.joints);
    free(figure->lid.corners);
    free(figure->parts);
    free(figure->indices);
    free(figure->vertices);
    free(figure);
}

static void *make_room(void *items, size_t *capacity, size_t count, size_t size) {
    if (count <= *capacity)
        return items;
    *capacity = count + count / 2;
    return tw_memory_resize(items, *capacity, size);
}

uint32_t tw_figure_add_vertex(tw_figure *figure, const tw_figure_vertex *vertex) {
    const tw_figure_vertex copy = *vertex; /* It may be one of the figure's own. */
    figure->vertices = make_room(figure->vertices, &figure->vertex_capacity, figure->vertex_count + 1, sizeof copy);
    figure->vertices[figure->vertex_count] = copy;
    return (uint32_t)figure->vertex_count++;
}

void tw_figure_add_triangle(tw_figure *figure, uint32_t a, uint32_t b, uint32_t c) {
    figure->indices = make_room(figure->indices, &figure->index_capacity, figure->index_count + 3, sizeof a);
    figure->indices[figure->index_count++] = a;
    figure->indices[figure->index_count++] = b;
    figure->indices[figure->index_count++] = c;
}

void tw_figure_end_part(tw_figure *figure, const tw_figure_material *material) {
    const tw_figure_part *last = figure->part_count ? &figure->parts[figure->part_count - 1] : NULL;
    const size_t first = last ? last->first_index + last->index_count : 0;
    if (first == figure->index_count)
        return;
    figure->parts = tw_memory_resize(figure->parts, figure->part_count + 1, sizeof *figure->parts);
    figure->parts[figure->part_count++] = (tw_figure_part){*material, first, figure->index_count - first};
}

static int halved(int side) {
    return side > 1 ? side / 2 : 1;
}

static size_t level_size(int width, int height) {
    return (size_t)width * (size_t)height * CHANNELS;
}

static void shrink(const uint8_t *from, int from_width, int from_height, uint8_t *to, int width, int height) {
    if (width == from_width && height == from_height) {
        memcpy(to, from, level_size(width, height));
        return;
    }
    const bool had_memory =
        stbir_resize_uint8_generic(from, from_width, from_height, 0, to, width, height, 0, CHANNELS, ALPHA_CHANNEL, 0,
                                   STBIR_EDGE_CLAMP, STBIR_FILTER_BOX, STBIR_COLORSPACE_SRGB, NULL);
    tw_memory_require(had_memory ? to : NULL);
}

size_t tw_figure_add_texture(tw_figure *figure, int width, int height, const uint8_t *texels) {
    tw_figure_texture texture = {width, height, NULL};
    while (texture.width > TW_FIGURE_MAX_TEXTURE_SIDE)
        texture.width /= 2;
    while (texture.height > TW_FIGURE_MAX_TEXTURE_SIDE)
        texture.height /= 2;
    size_t size = CHANNELS;
    for (int w = texture.width, h = texture.height; w > 1 || h > 1; w = halved(w), h = halved(h))
        size += level_size(w, h);
    texture.texels = tw_memory_allocate(size, 1);

    uint8_t *level = texture.texels;
    shrink(texels, width, height, level, texture.width, texture.height);
    for (int w = texture.width, h = texture.height; w > 1 || h > 1; w = halved(w), h = halved(h)) {
        shrink(level, w, h, level + level_size(w, h), halved(w), halved(h));
        level += level_size(w, h);
    }
    figure->textures = tw_memory_resize(figure->textures, figure->texture_count + 1, sizeof texture);
    figure->textures[figure->texture_count] = texture;
    return ++figure->texture_count;
}

tw_figure_joint *tw_figure_animate(tw_figure *figure, size_t joint_count, size_t frame_count, double duration_s) {
    assert(!figure->animation.joints && joint_count > 0 && joint_count <= TW_FIGURE_MAX_JOINTS && frame_count > 0);
    figure->animation = (tw_figure_animation){joint_count, frame_count, duration_s,
                                              tw_memory_allocate(joint_count * frame_count, sizeof(tw_figure_joint))};
    return figure->animation.joints;
}

static float posed_coordinate(const tw_figure_vertex *vertex, const tw_figure_joint *joints, int axis) {
    const float *at = vertex->position;
    float moved = 0;
    float unmoved_share = 1;
    for (int i = 0; joints && i < TW_FIGURE_VERTEX_JOINTS; i++) {
        const float *row = joints[vertex->joints[i]].rows[axis];
        moved += vertex->weights[i] * (row[0] * at[0] + row[1] * at[1] + row[2] * at[2] + row[3]);
        unmoved_share -= vertex->weights[i];
    }
    return moved + unmoved_share * at[axis];
}

void tw_figure_finish(tw_figure *figure) {
    for (size_t i = 0; i < figure->index_count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const float at = posed_coordinate(&figure->vertices[figure->indices[i]], figure->animation.joints, axis);
            figure->low[axis] = i ? fminf(figure->low[axis], at) : at;
            figure->high[axis] = i ? fmaxf(figure->high[axis], at) : at;
        }
    }
    free(figure->lid.corners);
    figure->lid = tw_lid_find(figure);
}

void tw_figure_pose(const tw_figure *figure, double share, tw_figure_joint *joints) {
    const tw_figure_animation *animation = &figure->animation;
    if (animation->frame_count == 0)
        return;
    const size_t last = animation->frame_count - 1;
    const double at = share * (double)last;
    const size_t frame = (size_t)at;
    const float blend = (float)(at - (double)frame);
    const tw_figure_joint *before = &animation->joints[frame * animation->joint_count];
    const tw_figure_joint *after = frame < last ? before + animation->joint_count : before;
    for (size_t joint = 0; joint < animation->joint_count; joint++) {
        for (int i = 0; i < 12; i++) {
            const float from = before[joint].rows[i / 4][i % 4];
            joints[joint].rows[i / 4][i % 4] = from + blend * (after[joint].rows[i / 4][i % 4] - from);
        }
    }
}
