/* Boulders, in the shallows and along the shore. */
#include "viewer/scene/lake.h"

#include "common/base/memory.h"
#include "viewer/bake/random.h"

#include <math.h>
#include <stb/stb_perlin.h>

enum { FRACTURES = 16 };

/* A ball with flat faces broken off it, and the edges worn round. */
typedef struct boulder {
    vec3 centre, radii;
    vec4 fractures[FRACTURES]; /* A plane's normal and distance. */
} boulder;

static void surface_point(boulder *rock, float longitude, float latitude, vec3 point) {
    vec3 direction = {cosf(latitude) * cosf(longitude), sinf(latitude), cosf(latitude) * sinf(longitude)};
    float sum = 1;
    for (int i = 0; i < FRACTURES; i++) {
        const float closeness = glm_max(glm_vec3_dot(direction, rock->fractures[i]), 0) / rock->fractures[i][3];
        sum += glm_pow2(glm_pow2(glm_pow2(glm_pow2(closeness))));
    }
    const float lumps = stb_perlin_fbm_noise3(2 * direction[0] + rock->centre[0], 2 * direction[1],
                                              2 * direction[2] + rock->centre[2], 2.2F, 0.5F, 3);
    glm_vec3_scale(direction, powf(sum, -1.0F / 16) * (1 + 0.07F * lumps), direction);
    glm_vec3_copy(rock->centre, point);
    glm_vec3_muladd(direction, rock->radii, point);
}

static void add_surface(tw_model *model, boulder *rock, vec3 color, int rows) {
    const int columns = 2 * rows;
    const float step = GLM_PIf / (float)rows;
    const GLuint first = (GLuint)model->vertex_count;
    for (int row = 0; row <= rows; row++) {
        /* Just short of the poles, where east has no direction. */
        const float latitude = 0.9995F * ((float)row * step - GLM_PI_2f);
        for (int column = 0; column < columns; column++) {
            tw_vertex vertex = {.color = {color[0], color[1], color[2]}};
            vec3 east;
            vec3 south;
            const float nudge = 0.1F * step;
            surface_point(rock, (float)column * step, latitude, vertex.position);
            surface_point(rock, (float)column * step + nudge, latitude, east);
            surface_point(rock, (float)column * step, latitude - nudge, south);
            glm_vec3_sub(east, vertex.position, east);
            glm_vec3_sub(south, vertex.position, south);
            glm_vec3_scale_as(east, 1, east);
            glm_vec3_crossn(east, south, vertex.normal);
            const float clearance_m = vertex.position[1] - tw_lake_height_m(vertex.position[0], vertex.position[2]);
            vertex.detail[1] = 0.35F + 0.65F * glm_smoothstep(0, 0.6F * rock->radii[1], clearance_m);
            tw_model_add_vertex(model, &vertex);
        }
    }
    for (int i = 0; i < rows * columns; i++) {
        const GLuint here = first + (GLuint)i;
        const GLuint next = first + (GLuint)(i - i % columns + (i + 1) % columns);
        tw_model_add_quad(model, here, here + (GLuint)columns, next + (GLuint)columns, next);
    }
}

static void add_boulder(tw_model *model, tw_random *random, float x, float z, float radius_m) {
    boulder rock = {.centre = {x, tw_lake_height_m(x, z) + 0.3F * radius_m, z}};
    for (int i = 0; i < 3; i++)
        rock.radii[i] = radius_m * tw_random_range(random, 0.9F, 1.3F) * (i == 1 ? 0.72F : 1);
    for (int i = 0; i < FRACTURES; i++) {
        for (int j = 0; j < 3; j++)
            rock.fractures[i][j] = tw_random_range(random, -1, 1);
        glm_vec3_normalize(rock.fractures[i]);
        rock.fractures[i][3] = tw_random_range(random, 0.62F, 0.92F);
    }
    vec3 color;
    glm_vec3_lerp((vec3){0.17F, 0.17F, 0.165F}, (vec3){0.3F, 0.265F, 0.22F}, tw_random_range(random, 0, 1), color);
    const float apparent_size = radius_m / (hypotf(x, z) + 8);
    add_surface(model, &rock, color, (int)glm_clamp(400 * apparent_size, 5, 24));
    tw_model_end_part(model, TW_MATERIAL_ROCK, 0);
}

/* Scatters boulders in a square round the origin, wherever the shore is within these distances. */
static void scatter(tw_model *model, tw_random *random, int count, float reach_m, const vec2 inland_m,
                    const vec2 radii_m) {
    for (int placed = 0; placed < count;) {
        const float x = tw_random_range(random, -reach_m, reach_m);
        const float z = tw_random_range(random, -reach_m, reach_m);
        const float size = tw_random_range(random, 0, 1);
        const float from_shore_m = tw_lake_inland_m(x, z);
        if (from_shore_m > inland_m[0] && from_shore_m < inland_m[1] && glm_max(fabsf(x), fabsf(z)) > 0.18F * reach_m) {
            add_boulder(model, random, x, z, glm_lerp(radii_m[0], radii_m[1], size * size * size));
            placed++;
        }
    }
}

void tw_lake_add_rocks(tw_model *model) {
    /* x, z and radius of those that make the foreground. */
    static const vec3 placed[] = {
        {-4.3F, 5.6F, 1.35F}, {-2.9F, 6.9F, 0.62F},  {-6.4F, 3.2F, 1.15F}, {3.6F, 8.1F, 0.62F}, {4.5F, 7.2F, 0.4F},
        {-13, -9, 2.5F},      {-10.4F, -7.4F, 1.6F}, {0.9F, 7.9F, 0.3F},   {16, -13, 1.5F},     {19, -24, 1.9F}};
    tw_random random = {4};
    for (size_t i = 0; i < TW_COUNT(placed); i++)
        add_boulder(model, &random, placed[i][0], placed[i][1], placed[i][2]);
    scatter(model, &random, 90, 16, (vec2){-30, 2}, (vec2){0.13F, 0.42F});
    scatter(model, &random, 60, 24, (vec2){-45, -14}, (vec2){0.3F, 1.1F});
    scatter(model, &random, 70, 60, (vec2){-4, 5}, (vec2){0.3F, 1.3F});
    scatter(model, &random, 110, 310, (vec2){-5, 4}, (vec2){0.8F, 2.6F});
}
