/* The shape of the lake and of the land round it. */
#include "viewer/scene/lake.h"

#include "common/base/memory.h"

#include <math.h>
#include <stb/stb_perlin.h>

/* Land that reaches into the basin: all within `radius_m` of the line from `from` to `to`, in x and z. */
static const struct {
    vec2 from, to;
    float radius_m;
} headlands[] = {
    {{38, 17}, {120, 40}, 30},      /* The beach, with the jetty. */
    {{47, -34}, {150, -20}, 21},    /* The wooded point beyond it. */
    {{-330, -90}, {-92, -150}, 27}, /* The long spit on the left. */
    {{20, -290}, {46, -296}, 15},   /* An island. */
    {{380, -330}, {215, -400}, 62}, {{-420, -520}, {-250, -560}, 70},
};

static float noise(float x, float z, float size_m, int seed) {
    return stb_perlin_noise3_seed(x / size_m, 0.37F, z / size_m, 0, 0, 0, seed);
}

static float smooth_max(float a, float b, float rounding) {
    const float overlap = glm_max(rounding - fabsf(a - b), 0) / rounding;
    return glm_max(a, b) + overlap * overlap * rounding / 4;
}

float tw_lake_inland_m(float x, float z) {
    float inland_m = (hypotf((x + 30) / 400, (z + 400) / 440) - 1) * 420;
    for (size_t i = 0; i < TW_COUNT(headlands); i++) {
        const vec2 axis = {headlands[i].to[0] - headlands[i].from[0], headlands[i].to[1] - headlands[i].from[1]};
        const vec2 offset = {x - headlands[i].from[0], z - headlands[i].from[1]};
        const float along =
            glm_clamp_zo((offset[0] * axis[0] + offset[1] * axis[1]) / (axis[0] * axis[0] + axis[1] * axis[1]));
        const float from_axis_m = hypotf(offset[0] - along * axis[0], offset[1] - along * axis[1]);
        inland_m = smooth_max(inland_m, headlands[i].radius_m - from_axis_m, 14);
    }
    const float far = glm_smoothstep(40, 400, hypotf(x, z));
    return inland_m + 1.6F * noise(x, z, 9, 1) + (2 + 9 * far) * noise(x, z, 43, 2) + 45 * far * noise(x, z, 190, 3);
}

/* Musgrave's ridged fractal, from 0 to about 1: each octave grows on the ridges of the one before. */
static float ridges(float x, float z) {
    const float bent_x = x + 260 * noise(x, z, 1100, 4);
    const float bent_z = z + 260 * noise(x, z, 1100, 5);
    float sum = 0;
    float weight = 0.56F;
    float size_m = 2300;
    for (int octave = 0; octave < 6; octave++) {
        const float ridge = glm_pow2(1 - glm_min(1.35F * fabsf(noise(bent_x, bent_z, size_m, 20 + octave)), 1));
        sum += weight * ridge;
        weight *= 0.3F + 0.26F * ridge;
        size_m /= 2.07F;
    }
    return sum;
}

float tw_lake_height_m(float x, float z) {
    const float inland_m = tw_lake_inland_m(x, z);
    const float lumps_m = 0.1F * noise(x, z, 3.1F, 6) * glm_smoothstep(0, 5, fabsf(inland_m));
    if (inland_m < 0)
        return lumps_m - 22 * tanhf((-0.062F * inland_m + 0.0016F * inland_m * inland_m) / 22);
    const float bank_m = 1.6F * tanhf(inland_m / 17) + 3 * glm_smoothstep(6, 40, inland_m);
    const float hills_m =
        glm_smoothstep(10, 480, inland_m) * (85 + 90 * noise(x, z, 420, 7) + 22 * noise(x, z, 130, 8));
    /* A valley runs on beyond the lake, and lets a low sun in. */
    const float valley =
        0.3F + 0.7F * glm_smoothstep(100, 1500, fabsf(x + 0.12F * z) + glm_max(z + 600, 0) + glm_max(-z - 4200, 0) / 2);
    const float mountains_m = (640 + 460 * glm_smoothstep(1800, 4200, inland_m)) * glm_smoothstep(200, 2500, inland_m) * ridges(x, z);
    return lumps_m + bank_m + (hills_m + mountains_m) * valley;
}

float tw_lake_woodland(float x, float z) {
    const float clearings = noise(x, z, 170, 9) + 0.5F * noise(x, z, 50, 10);
    return glm_smoothstep(4, 9, tw_lake_inland_m(x, z)) * glm_smoothstep(-0.5F, -0.3F, clearings);
}
