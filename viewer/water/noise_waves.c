#include "viewer/water/noise_waves.h"

#include "shaders/shared.h"
#include "viewer/bake/random.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/loop.h"
#include "viewer/water/fft.h"

#include <math.h>

/* A tile holds this many of its longest waves, and its shortest are this many times shorter. */
static const double longest_cycles = 9;
static const double cascade_ratio = 4.7;

/* Frequencies are those of real waves at this `noise.length`, and the same at any other: changing a length must not
 * multiply time. */
static const double reference_length_m = 4;

typedef struct bank {
    int count;
    vec4 waves[TW_NOISE_WAVES];
    vec2 drifts[TW_NOISE_WAVES];
} bank;

tw_tiling tw_noise_waves_tiling(const tw_values *values, int cascade) {
    const double length_m = tw_values_number(values, TW_PARAM_NOISE_LENGTH);
    return (tw_tiling){.size_m = length_m * longest_cycles / pow(cascade_ratio, cascade), .angle_deg = 33.0 * cascade};
}

/* The phase of what began at `start`, both in turns, and runs back at this rate. */
static float phase_now(const tw_stage *stage, double start, double turns_per_s) {
    return (float)(start - tw_loop_turns(stage->values, turns_per_s, stage->frame->scene_time_s));
}

/* Waves have fixed headings; the wind raises those that run with it. Returns the sum of their squared amplitudes. */
static double fill_bank(bank *out, const tw_stage *stage, int cascade) {
    const double downwind = (tw_values_number(stage->values, TW_PARAM_WIND_DIRECTION) + 90) * M_PI / 180;
    const double tile_angle = tw_noise_waves_tiling(stage->values, cascade).angle_deg * M_PI / 180;
    tw_random random = {(uint64_t)tw_values_number(stage->values, TW_PARAM_WAVES_SEED) * TW_NOISE_CASCADES + cascade};
    double sum = 0;
    out->count = 0;
    for (int i = 0; i < TW_NOISE_WAVES; i++) {
        const double shortening = pow(cascade_ratio, (double)i / TW_NOISE_WAVES);
        const double heading = i * M_PI * (3 - sqrt(5));
        const double length_m = reference_length_m / shortening / pow(cascade_ratio, cascade);
        const double cycles = longest_cycles * shortening;
        const double frequency_hz = sqrt(TW_GRAVITY / (2 * M_PI * length_m));
        const double phase = tw_random_range(&random, 0, 1);
        const double start = tw_random_range(&random, 0, 1);
        /* Nearly equal steepness at every length, as in a real wind sea. */
        const double amplitude = pow(length_m, 0.85) * fmax(cos(heading + tile_angle - downwind) + 0.2, 0);
        if (amplitude == 0)
            continue;
        const double group_tiles_per_s = 0.5 * frequency_hz / cycles;
        glm_vec4_copy((vec4){(float)round(cycles * cos(heading)), (float)round(cycles * sin(heading)),
                             phase_now(stage, phase, frequency_hz), (float)amplitude},
                      out->waves[out->count]);
        out->drifts[out->count][0] = phase_now(stage, start, group_tiles_per_s * cos(heading));
        out->drifts[out->count][1] = phase_now(stage, phase, group_tiles_per_s * sin(heading));
        out->count++;
        sum += amplitude * amplitude;
    }
    return sum;
}

void tw_noise_waves_draw(const tw_stage *stage) {
    tw_gpu *gpu = stage->gpu;
    bank banks[TW_NOISE_CASCADES];
    double sum = 0;
    for (int cascade = 0; cascade < TW_NOISE_CASCADES; cascade++)
        sum += fill_bank(&banks[cascade], stage, cascade);
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "waves/noise.frag"});
    glUniform1f(tw_pass_uniform(gpu, "gain"), (float)(stage->sea.height_m / 4 / sqrt(sum / 2)));
    for (int cascade = 0; cascade < TW_NOISE_CASCADES; cascade++) {
        const bank *waves = &banks[cascade];
        tw_fft_begin_tiles(gpu, cascade, 1);
        glUniform1i(tw_pass_uniform(gpu, "wave_count"), waves->count);
        glUniform4fv(tw_pass_uniform(gpu, "waves"), waves->count, waves->waves[0]);
        glUniform2fv(tw_pass_uniform(gpu, "drifts"), waves->count, waves->drifts[0]);
        tw_pass_fill(gpu);
    }
}
