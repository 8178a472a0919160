/* The trees round the lake. Further inland the ground's own colour stands in for them. */
#include "viewer/scene/lake.h"

#include "viewer/bake/random.h"
#include "viewer/bake/tree_cards.h"

#include <math.h>

enum { SECTORS = 32 };

static const float tallest_m = 30;
static const float deepest_inland_m = 300;

static void add_tree(tw_model *model, tw_random *random, vec3 foot, tw_tree_kind kind, float height_m) {
    static const vec3 foliage[TW_TREE_KINDS][2] = {
        {{0.045F, 0.085F, 0.04F}, {0.085F, 0.125F, 0.04F}},
        {{0.04F, 0.08F, 0.05F}, {0.07F, 0.115F, 0.05F}},
        {{0.075F, 0.12F, 0.05F}, {0.11F, 0.15F, 0.05F}},
        {{0.11F, 0.19F, 0.04F}, {0.25F, 0.26F, 0.045F}},
    };
    tw_vertex vertex = {
        .position = {foot[0], foot[1] + 0.48F * height_m, foot[2]},
        .normal = {height_m / 2, tw_tree_radii[kind], (float)kind},
    };
    const float hue = tw_random_range(random, 0, 1);
    for (int i = 0; i < 3; i++)
        vertex.color[i] = glm_lerp(foliage[kind][0][i], foliage[kind][1][i], hue * hue);
    vertex.detail[2] = tw_random_range(random, -1, 1);
    GLuint corners[4];
    for (int i = 0; i < 4; i++) {
        vertex.detail[0] = i & 1 ? 1 : -1;
        vertex.detail[1] = i & 2 ? 1 : -1;
        corners[i] = tw_model_add_vertex(model, &vertex);
    }
    tw_model_add_quad(model, corners[0], corners[1], corners[3], corners[2]);
}

/* Broadleaves and bushes take the light at the wood's edge, and conifers the rest. */
static void try_planting(tw_model *model, tw_random *random, float x, float z) {
    const float inland_m = tw_lake_inland_m(x, z);
    if (inland_m > deepest_inland_m || tw_random_range(random, 0, 1) >= tw_lake_woodland(x, z))
        return;
    vec3 foot = {x, tw_lake_height_m(x, z), z};
    const float edge = 1 - glm_smoothstep(5, 24, inland_m);
    const float pick = tw_random_range(random, 0, 1);
    const float height_m =
        tw_random_range(random, 12, 23) * (1 - 0.42F * edge) * (1 + 0.25F * glm_smoothstep(200, 900, hypotf(x, z)));
    if (pick < 0.3F * edge) {
        foot[1] -= 0.05F * height_m;
        add_tree(model, random, foot, TW_TREE_BROADLEAF, 0.3F * height_m);
    } else if (pick < 0.08F + 0.4F * edge) {
        add_tree(model, random, foot, TW_TREE_BROADLEAF, 0.78F * height_m);
    } else {
        add_tree(model, random, foot,
                 pick > 0.92F  ? TW_TREE_PINE
                 : pick > 0.7F ? TW_TREE_FIR
                               : TW_TREE_SPRUCE,
                 height_m);
    }
}

/* Near trees come first, so that they hide the rest before it is shaded. Far ones stand further apart. */
static void plant_part(tw_model *model, tw_random *random, int sector, float inner_m, float outer_m) {
    const float width = 2 * GLM_PIf / SECTORS;
    float radius_m = inner_m;
    while (radius_m < outer_m) {
        const float spacing_m = 3.6F + radius_m / 125;
        const float angle = width * ((float)sector + tw_random_range(random, 0, 1));
        try_planting(model, random, radius_m * cosf(angle), radius_m * sinf(angle));
        radius_m += spacing_m * spacing_m / (width * radius_m);
    }
    tw_model_end_part(model, TW_MATERIAL_TREE, 0.6F * tallest_m);
}

void tw_lake_add_forest(tw_model *model) {
    static const float radii_m[] = {26, 100, 250, 600, 1200};
    tw_random random = {3};
    for (size_t band = 0; band + 1 < sizeof radii_m / sizeof *radii_m; band++) {
        for (int sector = 0; sector < SECTORS; sector++)
            plant_part(model, &random, sector, radii_m[band], radii_m[band + 1]);
    }
}
