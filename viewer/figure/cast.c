#include "viewer/figure/cast.h"

#include "shaders/figure/shared.h"
#include "shaders/shared.h"
#include "viewer/figure/circuit.h"
#include "viewer/figure/stock/stock.h"
#include "viewer/render/loop.h"

#include <assert.h>

/* The diagonals that the user's models are fitted to. The default camera sees the whole of either. */
static const float fitted_scenery_m = 8;
static const float fitted_object_m = 4;

/* The options of `bird.mode`. */
enum { BIRD_OFF, BIRD_LAKE, BIRD_ANYWHERE };

static const double golden_angle = 2.399963229728653;

static float number(const tw_frame *frame, tw_param_id id) {
    return (float)tw_values_number(&frame->values, id);
}

bool tw_body_floats(const tw_body *body) {
    return body->flotation.along[0] != 0 || body->flotation.along[1] != 0;
}

tw_asset tw_cast_asset(const tw_frame *frame, tw_role role) {
    return frame->assets.of[role == TW_ROLE_OBJECT ? TW_ASSET_OBJECT : TW_ASSET_SCENERY];
}

bool tw_cast_needs(const tw_frame *frame, tw_role role) {
    const tw_values *values = &frame->values;
    const int bird = tw_values_choice(values, TW_PARAM_BIRD_MODE);
    switch (role) {
    case TW_ROLE_LAUNCH:
        return tw_values_switch(values, TW_PARAM_BOAT_ENABLED);
    case TW_ROLE_PORT_BUOY:
    case TW_ROLE_STARBOARD_BUOY:
        return tw_values_switch(values, TW_PARAM_BUOYS_ENABLED);
    case TW_ROLE_CRATE:
        return tw_values_switch(values, TW_PARAM_CRATES_ENABLED);
    case TW_ROLE_GULL:
        return bird == BIRD_ANYWHERE ||
               (bird == BIRD_LAKE && tw_values_choice(values, TW_PARAM_SCENE_NAME) == TW_SCENE_LAKE);
    default:
        return tw_cast_asset(frame, role).figure;
    }
}

bool tw_cast_any(const tw_frame *frame) {
    bool any = false;
    for (tw_role role = 0; role < TW_ROLE_COUNT; role++)
        any |= tw_cast_needs(frame, role);
    return any;
}

static void enlist(tw_cast *cast, tw_body *body, vec3 bounds[2]) {
    assert(cast->count < TW_CAST_MAX_BODIES);
    glm_aabb_transform(bounds, body->stance, body->box);
    cast->bodies[cast->count++] = *body;
}

/* Turns it from facing -z to this bearing, in radians, with a waterplane of this size. */
static void set_afloat(tw_body *body, float bearing, float length_m, float beam_m) {
    const vec2 ahead = {sinf(bearing), -cosf(bearing)};
    glm_rotate_make(body->stance, -bearing, GLM_YUP);
    glm_vec2_scale((vec2){ahead[0], ahead[1]}, length_m / 2, body->flotation.along);
    glm_vec2_scale((vec2){-ahead[1], ahead[0]}, beam_m / 2, body->flotation.across);
}

static void add_boat(tw_cast *cast, const tw_frame *frame, vec3 bounds[2]) {
    const tw_circuit circuit = tw_circuit_of(frame);
    const float scale = number(frame, TW_PARAM_BOAT_LENGTH) / (float)TW_LAUNCH_LENGTH_M;
    tw_body body = {.role = TW_ROLE_LAUNCH,
                    .group = TW_FIGURES_BOAT,
                    .origin_m = {circuit.position_m[0], 0, circuit.position_m[1]},
                    .flotation.draught_m = -bounds[0][1] * scale};
    set_afloat(&body, (float)circuit.angle + GLM_PI_2f, (float)circuit.length_m, (float)circuit.beam_m);
    /* The bow lifts as the hull nears the speed of its own wave, and a displacement hull leans out of a turn. */
    const double squared_speed_m = circuit.speed_m_s * circuit.speed_m_s / TW_GRAVITY;
    glm_rotate_x(body.stance, (float)(0.045 * tanh(3 * squared_speed_m / circuit.length_m)), body.stance);
    glm_rotate_z(body.stance, (float)(0.08 * tanh(4 * squared_speed_m / circuit.radius_m)), body.stance);
    glm_scale_uni(body.stance, scale);
    enlist(cast, &body, bounds);
}

/* As a sunflower's seeds lie: evenly, with the first at the centre and the last `spread_m` from it. */
static void scatter(tw_body *body, const double centre[3], double spread_m, int index, int count) {
    const double distance_m = index ? spread_m * sqrt((double)index / (count - 1)) : 0;
    body->origin_m[0] = centre[0] + distance_m * sin(index * golden_angle);
    body->origin_m[2] = centre[2] - distance_m * cos(index * golden_angle);
}

/* A bearing that differs for each, and wanders slowly about that as far as the wind stirs it. */
static float wandering_bearing(const tw_frame *frame, int index) {
    const double turns = tw_loop_turns(&frame->values, 1.0 / (23 + 3 * (index % 7)), frame->scene_time_s);
    const double reach = 0.35 * tanhf(number(frame, TW_PARAM_WIND_SPEED) / 4);
    return (float)(1.1 * index + reach * sin(2 * M_PI * turns + index));
}

static void add_buoys(tw_cast *cast, const tw_frame *frame, tw_role role, vec3 bounds[2]) {
    const int count = (int)number(frame, TW_PARAM_BUOYS_COUNT);
    const float width_m = bounds[1][0] - bounds[0][0];
    for (int i = role == TW_ROLE_STARBOARD_BUOY; i < count; i += 2) {
        tw_body body = {.role = role, .group = TW_FIGURES_BUOYS, .flotation = {.draught_m = 0.5F, .sway = 0.6F}};
        scatter(&body, frame->values.of[TW_PARAM_BUOYS_CENTER].n, number(frame, TW_PARAM_BUOYS_SPREAD), i, count);
        set_afloat(&body, wandering_bearing(frame, i), width_m, width_m);
        enlist(cast, &body, bounds);
    }
}

/* Floats a figure, which `shape` first turns and scales, as if it filled its bounds: by Archimedes, the share of its
 * height that is under water is its density relative to the water's. */
static void add_adrift(tw_cast *cast, tw_body *body, vec3 bounds[2], mat4 shape, float bearing, float density) {
    vec3 shaped[2];
    vec3 size;
    vec3 middle;
    glm_aabb_transform(bounds, shape, shaped);
    glm_vec3_sub(shaped[1], shaped[0], size);
    glm_aabb_center(shaped, middle);
    body->flotation = (tw_flotation){.draught_m = density * size[1], .sway = 1};
    /* A flat, upright model has no breadth, but must have a waterplane. */
    const float least_m = 0.1F * glm_vec3_max(size) + 1e-3F;
    set_afloat(body, bearing, fmaxf(size[2], least_m), fmaxf(size[0], least_m));
    glm_translate(body->stance, (vec3){-middle[0], -shaped[0][1] - body->flotation.draught_m, -middle[2]});
    glm_mat4_mul(body->stance, shape, body->stance);
    enlist(cast, body, bounds);
}

static void add_crates(tw_cast *cast, const tw_frame *frame, vec3 bounds[2]) {
    const int count = (int)number(frame, TW_PARAM_CRATES_COUNT);
    mat4 shape = GLM_MAT4_IDENTITY_INIT;
    glm_scale_uni(shape, number(frame, TW_PARAM_CRATES_SIZE));
    for (int i = 0; i < count; i++) {
        tw_body body = {.role = TW_ROLE_CRATE, .group = TW_FIGURES_CRATES};
        scatter(&body, frame->values.of[TW_PARAM_CRATES_CENTER].n, number(frame, TW_PARAM_CRATES_SPREAD), i, count);
        add_adrift(cast, &body, bounds, shape, wandering_bearing(frame, i), number(frame, TW_PARAM_CRATES_DENSITY));
    }
}

/* Scales a user's model, and turns it about x and then z. A `fitted_m` of 0 leaves it in its own units. */
static void make_shape(vec3 bounds[2], const double rotation_deg[3], float scale, float fitted_m, mat4 shape) {
    const float diagonal = (float)hypot(hypot((double)bounds[1][0] - bounds[0][0], (double)bounds[1][1] - bounds[0][1]),
                                        (double)bounds[1][2] - bounds[0][2]);
    glm_rotate_make(shape, glm_rad((float)rotation_deg[2]), GLM_ZUP);
    glm_rotate_x(shape, glm_rad((float)rotation_deg[0]), shape);
    glm_scale_uni(shape, fitted_m > 0 && diagonal > 1e-12F ? scale * fitted_m / diagonal : scale);
}

static void add_object(tw_cast *cast, const tw_frame *frame, vec3 bounds[2]) {
    const double *position = frame->values.of[TW_PARAM_OBJECT_POSITION].n;
    const double *rotation_deg = frame->values.of[TW_PARAM_OBJECT_ROTATION].n;
    const bool fit = tw_values_switch(&frame->values, TW_PARAM_OBJECT_FIT);
    tw_body body = {.role = TW_ROLE_OBJECT, .group = TW_FIGURES_OBJECT, .origin_m = {position[0], 0, position[2]}};
    mat4 shape;
    make_shape(bounds, rotation_deg, number(frame, TW_PARAM_OBJECT_SCALE), fit ? fitted_object_m : 0, shape);
    add_adrift(cast, &body, bounds, shape, -glm_rad((float)rotation_deg[1]), number(frame, TW_PARAM_OBJECT_DENSITY));
}

/* A model keeps its own sea level if that crosses its lower half. Any other stands with its foot in the water, and a
 * flat one lies clear of it. */
static float fitted_sea_level(vec3 box[2]) {
    const float height_m = box[1][1] - box[0][1];
    const float foot = box[0][1] + 0.05F * height_m;
    const float level = foot < 0 && box[0][1] + 0.5F * height_m >= 0 ? 0 : foot;
    return fminf(level, box[1][1] - 0.02F * glm_aabb_size(box));
}

static void add_scenery(tw_cast *cast, const tw_frame *frame, vec3 bounds[2]) {
    const double *position = frame->values.of[TW_PARAM_SCENERY_POSITION].n;
    const double *rotation_deg = frame->values.of[TW_PARAM_SCENERY_ROTATION].n;
    const bool fit = tw_values_switch(&frame->values, TW_PARAM_SCENERY_FIT);
    tw_body body = {
        .role = TW_ROLE_SCENERY, .group = TW_FIGURES_SCENERY, .origin_m = {position[0], position[1], position[2]}};
    mat4 shape;
    make_shape(bounds, rotation_deg, number(frame, TW_PARAM_SCENERY_SCALE), fit ? fitted_scenery_m : 0, shape);
    glm_rotate_make(body.stance, glm_rad((float)rotation_deg[1]), GLM_YUP);
    if (fit) {
        vec3 shaped[2];
        vec3 middle;
        glm_aabb_transform(bounds, shape, shaped);
        glm_aabb_center(shaped, middle);
        glm_translate(body.stance, (vec3){-middle[0], -fitted_sea_level(shaped), -middle[2]});
    }
    glm_mat4_mul(body.stance, shape, body.stance);
    enlist(cast, &body, bounds);
}

/* The gull's path is a sum of these swings: a lap, a slow drift of the lap's middle, and a rise and fall. */
static const struct {
    double period_s, phase, reach_m[3];
} swings[] = {
    {8.9, 0, {5.5, 0, 0}},
    {8.9, M_PI_2, {2.5, 0, 8.5}},
    {47, 1, {1.2, 0, 2}},
    {14.3, 2, {0, 0.3, 0}},
};

static void add_gull(tw_cast *cast, const tw_frame *frame, vec3 bounds[2]) {
    const double *centre = frame->values.of[TW_PARAM_BIRD_CENTER].n;
    tw_body body = {.role = TW_ROLE_GULL, .group = TW_FIGURES_BIRD, .origin_m = {centre[0], centre[1], centre[2]}};
    vec3 backwards = {0};
    vec3 lift = {0, (float)TW_GRAVITY, 0}; /* What its wings must give, so it banks into each turn. */
    for (size_t i = 0; i < sizeof swings / sizeof *swings; i++) {
        const double rate = 2 * M_PI * tw_loop_rate(&frame->values, 1 / swings[i].period_s);
        const double angle =
            2 * M_PI * tw_loop_turns(&frame->values, 1 / swings[i].period_s, frame->scene_time_s) + swings[i].phase;
        for (int axis = 0; axis < 3; axis++) {
            body.origin_m[axis] += swings[i].reach_m[axis] * sin(angle);
            backwards[axis] -= (float)(swings[i].reach_m[axis] * rate * cos(angle));
            lift[axis] -= (float)(swings[i].reach_m[axis] * rate * rate * sin(angle));
        }
    }
    glm_mat4_identity(body.stance);
    glm_vec3_normalize_to(backwards, body.stance[2]);
    glm_vec3_crossn(lift, body.stance[2], body.stance[0]);
    glm_vec3_cross(body.stance[2], body.stance[0], body.stance[1]);
    glm_scale_uni(body.stance, 1.3F); /* Larger than life, to be seen across the lake. */
    enlist(cast, &body, bounds);
}

void tw_cast_add(tw_cast *cast, const tw_frame *frame, tw_role role, vec3 bounds[2]) {
    switch (role) {
    case TW_ROLE_LAUNCH:
        add_boat(cast, frame, bounds);
        break;
    case TW_ROLE_PORT_BUOY:
    case TW_ROLE_STARBOARD_BUOY:
        add_buoys(cast, frame, role, bounds);
        break;
    case TW_ROLE_CRATE:
        add_crates(cast, frame, bounds);
        break;
    case TW_ROLE_GULL:
        add_gull(cast, frame, bounds);
        break;
    case TW_ROLE_OBJECT:
        add_object(cast, frame, bounds);
        break;
    default:
        add_scenery(cast, frame, bounds);
    }
}
