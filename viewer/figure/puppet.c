#include "viewer/figure/puppet.h"

#include "common/base/memory.h"
#include "viewer/gpu/pass.h"

#include <stdlib.h>
#include <string.h>

enum { VERTICES, INDICES, LID, BUFFER_COUNT };
enum { TEXEL_BYTES = 4 };

/* How far the upload has got: through the buffers, and then through each level of each texture. */
typedef struct progress {
    size_t buffer, texture;
    int level;
    size_t level_start; /* In the texture's bytes. */
    size_t done;        /* Bytes of this buffer or level. */
} progress;

struct tw_puppet {
    GLuint vertex_array, lid_array;
    GLuint buffers[BUFFER_COUNT];
    GLuint *textures; /* By a material's number, so the first is plain white. */
    GLuint joint_texture;
    tw_figure_joint *joints;
    tw_figure_part *parts;
    size_t texture_count, part_count, lid_corner_count;
    vec3 bounds[2];
    progress progress;
};

/* OpenGL takes an offset into a buffer as a pointer. */
static const void *as_pointer(size_t offset) {
    return (const void *)offset; /* NOLINT(performance-no-int-to-ptr) */
}

static void lay_out(const tw_puppet *puppet) {
    static const struct {
        GLint size;
        GLenum type;
        size_t offset;
    } attributes[] = {
        {3, GL_FLOAT, offsetof(tw_figure_vertex, position)},
        {3, GL_FLOAT, offsetof(tw_figure_vertex, normal)},
        {2, GL_FLOAT, offsetof(tw_figure_vertex, uv)},
        {4, GL_FLOAT, offsetof(tw_figure_vertex, color)},
        {4, GL_UNSIGNED_SHORT, offsetof(tw_figure_vertex, joints)},
        {4, GL_FLOAT, offsetof(tw_figure_vertex, weights)},
    };
    glBindVertexArray(puppet->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, puppet->buffers[VERTICES]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, puppet->buffers[INDICES]);
    for (GLuint i = 0; i < TW_COUNT(attributes); i++) {
        glEnableVertexAttribArray(i);
        glVertexAttribPointer(i, attributes[i].size, attributes[i].type, false, sizeof(tw_figure_vertex),
                              as_pointer(attributes[i].offset));
    }
    glBindVertexArray(puppet->lid_array);
    glBindBuffer(GL_ARRAY_BUFFER, puppet->buffers[LID]);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 3, GL_FLOAT, false, 0, NULL);
}

static void bind(tw_texture_id unit, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
}

/* See figure_joints in shaders/figure/jointed.vert. */
static void write_joints(const tw_figure *figure, GLint column, const tw_figure_joint *joints) {
    glTexSubImage2D(GL_TEXTURE_2D, 0, column, 0, 3, (GLsizei)figure->animation.joint_count, GL_RGBA, GL_FLOAT, joints);
}

tw_puppet *tw_puppet_create(const tw_figure *figure) {
    tw_puppet *puppet = tw_memory_allocate(1, sizeof *puppet);
    puppet->part_count = figure->part_count;
    puppet->parts = tw_memory_allocate(figure->part_count + 1, sizeof *puppet->parts);
    for (size_t i = 0; i < figure->part_count; i++)
        puppet->parts[i] = figure->parts[i];
    puppet->lid_corner_count = figure->lid.corner_count;
    memcpy(puppet->bounds[0], figure->low, sizeof figure->low);
    memcpy(puppet->bounds[1], figure->high, sizeof figure->high);
    glGenVertexArrays(1, &puppet->vertex_array);
    glGenVertexArrays(1, &puppet->lid_array);
    glGenBuffers(BUFFER_COUNT, puppet->buffers);
    lay_out(puppet);

    puppet->texture_count = figure->texture_count + 1;
    puppet->textures = tw_memory_allocate(puppet->texture_count, sizeof *puppet->textures);
    glGenTextures((GLsizei)puppet->texture_count, puppet->textures);
    bind(TW_TEXTURE_FIGURE_COLOR, puppet->textures[0]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 1, 0, GL_RGBA, GL_FLOAT, (const float[]){1, 1, 1, 1});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);

    if (figure->animation.joint_count > 0) {
        puppet->joints = tw_memory_allocate(figure->animation.joint_count, sizeof *puppet->joints);
        glGenTextures(1, &puppet->joint_texture);
        bind(TW_TEXTURE_FIGURE_JOINTS, puppet->joint_texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 6, (GLsizei)figure->animation.joint_count, 0, GL_RGBA, GL_FLOAT,
                     NULL);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        write_joints(figure, 3, figure->animation.joints);
    }
    return puppet;
}

void tw_puppet_destroy(tw_puppet *puppet) {
    if (!puppet)
        return;
    glDeleteTextures(1, &puppet->joint_texture);
    glDeleteTextures((GLsizei)puppet->texture_count, puppet->textures);
    glDeleteBuffers(BUFFER_COUNT, puppet->buffers);
    glDeleteVertexArrays(1, &puppet->lid_array);
    glDeleteVertexArrays(1, &puppet->vertex_array);
    free(puppet->joints);
    free(puppet->textures);
    free(puppet->parts);
    free(puppet);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* This and the next return how many bytes they have sent. */
static size_t upload_buffer(tw_puppet *puppet, const tw_figure *figure, size_t budget) {
    const void *const sources[] = {figure->vertices, figure->indices, figure->lid.corners};
    const size_t sizes[] = {figure->vertex_count * sizeof *figure->vertices,
                            figure->index_count * sizeof *figure->indices,
                            figure->lid.corner_count * sizeof *figure->lid.corners};
    progress *at = &puppet->progress;
    const size_t size = least(sizes[at->buffer] - at->done, budget);
    glBindBuffer(GL_COPY_WRITE_BUFFER, puppet->buffers[at->buffer]);
    if (at->done == 0)
        glBufferData(GL_COPY_WRITE_BUFFER, (GLsizeiptr)sizes[at->buffer], NULL, GL_STATIC_DRAW);
    if (size > 0)
        glBufferSubData(GL_COPY_WRITE_BUFFER, (GLintptr)at->done, (GLsizeiptr)size,
                        (const char *)sources[at->buffer] + at->done);
    at->done += size;
    if (at->done == sizes[at->buffer])
        *at = (progress){.buffer = at->buffer + 1};
    return size;
}

static size_t upload_rows(tw_puppet *puppet, const tw_figure *figure, size_t budget) {
    progress *at = &puppet->progress;
    const tw_figure_texture *texture = &figure->textures[at->texture];
    const int width = texture->width >> at->level ? texture->width >> at->level : 1;
    const int height = texture->height >> at->level ? texture->height >> at->level : 1;
    const size_t row_size = (size_t)width * TEXEL_BYTES;
    const size_t row = at->done / row_size;
    const size_t rows = least((size_t)height - row, budget / row_size + 1);
    bind(TW_TEXTURE_FIGURE_COLOR, puppet->textures[at->texture + 1]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    if (row == 0)
        glTexImage2D(GL_TEXTURE_2D, at->level, GL_SRGB8_ALPHA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, at->level, 0, (GLint)row, width, (GLsizei)rows, GL_RGBA, GL_UNSIGNED_BYTE,
                    texture->texels + at->level_start + at->done);
    at->done += rows * row_size;
    if (width == 1 && height == 1)
        *at = (progress){BUFFER_COUNT, at->texture + 1, 0, 0, 0};
    else if (row + rows == (size_t)height)
        *at = (progress){BUFFER_COUNT, at->texture, at->level + 1, at->level_start + at->done, 0};
    return rows * row_size;
}

bool tw_puppet_upload(tw_puppet *puppet, const tw_figure *figure, size_t budget) {
    const progress *at = &puppet->progress;
    while (budget > 0 && at->buffer < BUFFER_COUNT)
        budget -= upload_buffer(puppet, figure, budget);
    while (budget > 0 && at->texture < figure->texture_count)
        budget -= least(upload_rows(puppet, figure, budget), budget);
    return at->buffer == BUFFER_COUNT && at->texture == figure->texture_count;
}

void tw_puppet_pose(tw_puppet *puppet, const tw_figure *figure, double share) {
    if (!puppet->joints)
        return;
    tw_figure_pose(figure, share, puppet->joints);
    bind(TW_TEXTURE_FIGURE_JOINTS, puppet->joint_texture);
    write_joints(figure, 0, puppet->joints);
}

bool tw_puppet_has_joints(const tw_puppet *puppet) {
    return puppet->joints;
}

void tw_puppet_bounds(const tw_puppet *puppet, vec3 bounds[2]) {
    memcpy(bounds, puppet->bounds, sizeof puppet->bounds);
}

void tw_puppet_draw(const tw_puppet *puppet, const tw_gpu *gpu) {
    if (gpu->failed)
        return;
    const GLint color = tw_pass_uniform(gpu, "material_color");
    const GLint finish = tw_pass_uniform(gpu, "material_finish");
    glBindVertexArray(puppet->vertex_array);
    bind(TW_TEXTURE_FIGURE_JOINTS, puppet->joint_texture);
    for (const tw_figure_part *part = puppet->parts; part < puppet->parts + puppet->part_count; part++) {
        const tw_figure_material *material = &part->material;
        bind(TW_TEXTURE_FIGURE_COLOR, puppet->textures[material->texture]);
        glUniform4fv(color, 1, material->color);
        glUniform4f(finish, material->gloss, material->metal, material->alpha_cutoff, material->translucency);
        glDrawElements(GL_TRIANGLES, (GLsizei)part->index_count, GL_UNSIGNED_INT,
                       as_pointer(part->first_index * sizeof(uint32_t)));
    }
}

void tw_puppet_draw_lid(const tw_puppet *puppet, const tw_gpu *gpu) {
    if (gpu->failed)
        return;
    glBindVertexArray(puppet->lid_array);
    glDrawArrays(GL_TRIANGLES, 0, (GLsizei)puppet->lid_corner_count);
}
