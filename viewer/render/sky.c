#include "viewer/render/sky.h"

#include "common/base/memory.h"
#include "shaders/shared.h"
#include "viewer/gpu/pass.h"
#include "viewer/gpu/texture.h"
#include "viewer/render/region.h"
#include "viewer/render/tile.h"

enum { CLEAR_SKY_SIZE = 160 };

/* By 3 degrees below the horizon the sun has left even the clouds, so the light can change sides unseen. */
static float night_of(const tw_values *values) {
    return glm_smoothstep(3, 10, (float)-tw_values_number(values, TW_PARAM_SUN_ELEVATION));
}

static void direction_of(const tw_values *values, bool moon, vec3 direction) {
    tw_camera_direction(tw_values_number(values, moon ? TW_PARAM_MOON_DIRECTION : TW_PARAM_SUN_DIRECTION),
                        tw_values_number(values, moon ? TW_PARAM_MOON_ELEVATION : TW_PARAM_SUN_ELEVATION), direction);
}

static void describe_light(const tw_values *values, struct tw_frame_block *block) {
    float *light = block->light_direction;
    direction_of(values, block->night > 0, light);
    glm_vec3_normalize_to((vec3){light[2] + 1e-6F, 0, -light[0]}, block->light_right); /* Defined overhead too. */
    glm_vec3_cross(light, block->light_right, block->light_up);
    glm_vec3_divs(light, TW_WATER_INDEX, block->light_in_water);
    block->light_in_water[1] = sqrtf(1 - glm_pow2(block->light_in_water[0]) - glm_pow2(block->light_in_water[2]));
}

/* Clouds move in steps of a third of a pixel at most, and are drawn again only after a step. */
static void place_clouds(const tw_stage *stage, struct tw_frame_block *block) {
    /* Heaps, their ragged edges, and high wisps. The first two move apart, so clouds change shape as they go. */
    static const tw_tiling clouds[] = {{23000, 20, 7.0 / 23000}, {5300, 47, 9.0 / 5300}, {83000, -25, 14.0 / 83000}};
    const double edge_speed_m_s = clouds[1].drift_per_s * clouds[1].size_m;
    double tick_s = 1.0 / 12;
    while (edge_speed_m_s * tick_s > TW_CLOUD_HEIGHT_M * stage->camera.pixel / 3)
        tick_s /= 2;
    for (size_t i = 0; i < TW_COUNT(clouds); i++)
        tw_tile_place_in_steps(stage, clouds[i], tick_s, edge_speed_m_s * tick_s, block->cloud_tiles[i]);
}

void tw_sky_describe(const tw_stage *stage, struct tw_frame_block *block) {
    const tw_values *values = stage->values;
    direction_of(values, false, block->sun_direction);
    direction_of(values, true, block->moon_direction);
    block->night = night_of(values);
    describe_light(values, block);
    place_clouds(stage, block);
}

static void draw_disc(tw_gpu *gpu, tw_texture_id id, int size, tw_filter filter, const char *fragment) {
    tw_pass_paint(gpu, id, &(tw_texture_desc){.width = size, .height = size, .format = GL_RGBA16F, .filter = filter},
                  fragment);
}

/* Clouds are soft, so they need fewer pixels than the screen has. */
static void draw_cloudscape(const tw_stage *stage) {
    static const float nothing[4] = {0};
    const tw_texture_desc desc = tw_stage_soft_target(stage);
    tw_texture_define(stage->gpu, TW_TEXTURE_CLOUDSCAPE, &desc);
    tw_pass_begin(stage->gpu, &(tw_pass){.color = TW_TEXTURE_CLOUDSCAPE, .clear_color = nothing});
    tw_pass_use(stage->gpu, &(tw_program_desc){.vertex = "view.vert", .fragment = "sky/cloudscape.frag"});
    tw_region_fill_heights(stage, TW_TEXTURE_CLOUDSCAPE, 0, TW_REGION_FAR_M);
}

static bool has_changed(const tw_gpu *gpu) {
    static const tw_param_id inputs[] = {
        TW_PARAM_SKY_MODE,       TW_PARAM_SKY_COLOR,     TW_PARAM_SKY_HAZE,        TW_PARAM_SUN_ELEVATION,
        TW_PARAM_SUN_DIRECTION,  TW_PARAM_SUN_STRENGTH,  TW_PARAM_MOON_ELEVATION,  TW_PARAM_MOON_DIRECTION,
        TW_PARAM_MOON_STRENGTH,  TW_PARAM_CLOUDS_COVER,  TW_PARAM_CLOUDS_OVERCAST, TW_PARAM_SKY_ROTATION,
        TW_PARAM_SKY_BRIGHTNESS, TW_PARAM_QUALITY_LEVEL,
    };
    return tw_gpu_changed(gpu, inputs, TW_COUNT(inputs));
}

void tw_sky_update(tw_stage *stage, const tw_sky_image *image) {
    static const tw_param_id fog[] = {TW_PARAM_FOG_DENSITY};
    static const int cloudy_sizes[] = {[TW_QUALITY_LOW] = 128, [TW_QUALITY_MEDIUM] = 256, [TW_QUALITY_HIGH] = 1024};
    tw_gpu *gpu = stage->gpu;
    const bool changed = image->is_new || has_changed(gpu);
    stage->light_changed = changed;
    if (changed) {
        draw_disc(gpu, TW_TEXTURE_CLEAR_SKY, CLEAR_SKY_SIZE, TW_FILTER_LINEAR, "sky/clear.frag");
        tw_pass_use(gpu, &(tw_program_desc){.fragment = "sky/light.frag"});
        glUniform3fv(tw_pass_uniform(gpu, "image_sun"), 1, image->sun.irradiance);
        glUniform1i(tw_pass_uniform(gpu, "image_is_high_range"), image->high_range);
        tw_pass_fill_block(gpu, TW_BLOCK_LIGHT);
    }
    const int mode = tw_values_choice(stage->values, TW_PARAM_SKY_MODE);
    const bool drifted = mode == TW_SKY_ATMOSPHERE && TW_STAGE_CHANGED(stage, cloud_tiles);
    /* An image stands still, so any quality can afford it at its best. */
    if (changed || drifted)
        draw_disc(gpu, TW_TEXTURE_CLOUDY_SKY, cloudy_sizes[mode == TW_SKY_IMAGE ? TW_QUALITY_HIGH : stage->quality],
                  TW_FILTER_MIPMAPS, "sky/cloudy.frag");
    if (mode == TW_SKY_ATMOSPHERE && (changed || drifted || stage->view_changed || tw_gpu_changed(gpu, fog, 1)))
        draw_cloudscape(stage);
}

/* By day only the sun's disc needs it. */
static void add_lights(const tw_stage *stage) {
    const float *light = stage->block.light_direction;
    const float radius = 0.01F + stage->camera.pixel;
    vec3 disc[2];
    for (int i = 0; i < 3; i++) {
        disc[0][i] = (light[i] - radius) * TW_REGION_FAR_M;
        disc[1][i] = (light[i] + radius) * TW_REGION_FAR_M;
    }
    tw_pass_begin(stage->gpu, &(tw_pass){.color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH, .blend = true});
    tw_pass_use(stage->gpu, &(tw_program_desc){.vertex = "view.vert", .fragment = "sky/lights.frag"});
    if (stage->block.night > 0)
        tw_region_fill_heights(stage, TW_TEXTURE_SCENE, 0, TW_REGION_FAR_M);
    else
        tw_region_fill(stage, &stage->camera.scene, TW_TEXTURE_SCENE, disc);
}

void tw_sky_draw(const tw_stage *stage) {
    const bool immersed = stage->may_be_immersed;
    tw_pass_begin(stage->gpu, &(tw_pass){.color = TW_TEXTURE_SCENE, .depth = TW_TEXTURE_SCENE_DEPTH});
    tw_pass_use(stage->gpu, &(tw_program_desc){"view.vert", "sky/background.frag", immersed ? TW_IN_WATER : TW_IN_AIR});
    /* From the air, a ray that points down always meets something. */
    tw_region_fill_heights(stage, TW_TEXTURE_SCENE, immersed ? -TW_REGION_FAR_M : 0, TW_REGION_FAR_M);
    if (tw_values_choice(stage->values, TW_PARAM_SKY_MODE) == TW_SKY_ATMOSPHERE)
        add_lights(stage);
}
