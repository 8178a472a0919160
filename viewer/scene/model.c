#include "viewer/scene/model.h"

#include "common/base/memory.h"

#include <stdlib.h>

void tw_model_release(tw_model *model) {
    glDeleteBuffers(2, model->buffers);
    glDeleteVertexArrays(1, &model->vertex_array);
    free(model->vertices);
    free(model->indices);
    free(model->parts);
    *model = (tw_model){0};
}

/* An array's capacity is the next power of two, so it needs no field of its own. */
static void *make_room(void *array, size_t count, size_t size) {
    const bool full = (count & (count - 1)) == 0;
    return full ? tw_memory_resize(array, 2 * count, size) : array;
}

GLuint tw_model_add_vertex(tw_model *model, const tw_vertex *vertex) {
    model->vertices = make_room(model->vertices, model->vertex_count, sizeof *model->vertices);
    model->vertices[model->vertex_count] = *vertex;
    return (GLuint)model->vertex_count++;
}

void tw_model_add_triangle(tw_model *model, GLuint a, GLuint b, GLuint c) {
    const GLuint corners[] = {a, b, c};
    for (size_t i = 0; i < TW_COUNT(corners); i++) {
        model->indices = make_room(model->indices, model->index_count, sizeof *model->indices);
        model->indices[model->index_count++] = corners[i];
    }
}

void tw_model_add_quad(tw_model *model, GLuint a, GLuint b, GLuint c, GLuint d) {
    tw_model_add_triangle(model, a, b, c);
    tw_model_add_triangle(model, a, c, d);
}

void tw_model_end_part(tw_model *model, tw_material material, float margin_m) {
    const tw_part *last = model->part_count > 0 ? &model->parts[model->part_count - 1] : NULL;
    tw_part part = {.material = material, .first_index = last ? last->first_index + last->index_count : 0};
    part.index_count = model->index_count - part.first_index;
    if (part.index_count == 0)
        return;
    glm_aabb_invalidate(part.box);
    for (size_t i = part.first_index; i < model->index_count; i++) {
        float *position = model->vertices[model->indices[i]].position;
        glm_vec3_minv(part.box[0], position, part.box[0]);
        glm_vec3_maxv(part.box[1], position, part.box[1]);
    }
    glm_vec3_subs(part.box[0], margin_m, part.box[0]);
    glm_vec3_adds(part.box[1], margin_m, part.box[1]);
    model->parts = make_room(model->parts, model->part_count, sizeof part);
    model->parts[model->part_count++] = part;
}

/* OpenGL takes an offset into a buffer as a pointer. */
static const void *buffer_offset(size_t bytes) {
    return (const void *)bytes; /* NOLINT(performance-no-int-to-ptr) */
}

static int compare_parts(const void *a, const void *b) {
    const tw_part *first = a;
    const tw_part *second = b;
    if (first->material != second->material)
        return first->material > second->material ? 1 : -1;
    return (first->first_index > second->first_index) - (first->first_index < second->first_index);
}

static void sort_parts(tw_model *model) {
    qsort(model->parts, model->part_count, sizeof *model->parts, compare_parts);
    size_t at = 0;
    for (tw_material material = 0; material < TW_MATERIAL_COUNT; material++) {
        while (at < model->part_count && model->parts[at].material == material)
            at++;
        model->first_parts[material + 1] = at;
    }
}

void tw_model_upload(tw_model *model) {
    sort_parts(model);
    glGenVertexArrays(1, &model->vertex_array);
    glGenBuffers(2, model->buffers);
    glBindVertexArray(model->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, model->buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, model->buffers[1]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(model->vertex_count * sizeof(tw_vertex)), model->vertices,
                 GL_STATIC_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(model->index_count * sizeof(GLuint)), model->indices,
                 GL_STATIC_DRAW);
    for (GLuint attribute = 0; attribute < sizeof(tw_vertex) / sizeof(vec3); attribute++) {
        glEnableVertexAttribArray(attribute);
        glVertexAttribPointer(attribute, 3, GL_FLOAT, false, sizeof(tw_vertex),
                              buffer_offset(attribute * sizeof(vec3)));
    }
    free(model->vertices);
    free(model->indices);
    model->vertices = NULL;
    model->indices = NULL;
}

void tw_model_draw_part(const tw_model *model, const tw_part *part) {
    glBindVertexArray(model->vertex_array);
    glDrawElements(GL_TRIANGLES, (GLsizei)part->index_count, GL_UNSIGNED_INT,
                   buffer_offset(part->first_index * sizeof(GLuint)));
}
