#include "viewer/water/lattice.h"

#include "common/base/memory.h"
#include "shaders/shared.h"
#include "viewer/gpu/texture.h"

#include <math.h>
#include <stdlib.h>

enum { SIZE = TW_CASCADE_SIZE, BANK_WAVES = 256 };

const tw_tiling tw_lattice_tilings[TW_CASCADE_COUNT] = {{1000, 0, 0}, {187, 27, 0}, {35, 61, 0}};

typedef struct wave {
    float wavevector[2], area, cycles;
} wave;

static double lattice_step(int cascade) {
    return 2 * M_PI / tw_lattice_tilings[cascade].size_m;
}

/* The wavenumber at which a cascade's band starts: six waves a tile. The last ends at 3.2 texels a wave. */
static double band_start(int cascade) {
    if (cascade == TW_CASCADE_COUNT)
        return 80 * lattice_step(cascade - 1);
    return (cascade == 0 ? 0.5 : 6) * lattice_step(cascade);
}

/* Every wave makes a whole number of cycles in this time. */
static double period_of(const tw_values *values) {
    const double loop_s = tw_values_number(values, TW_PARAM_TIME_LOOP);
    return loop_s > 0 ? loop_s : TW_WAVE_PERIOD_S;
}

static void fill_lattice(wave *waves, int cascade, bool use_band, double period_s) {
    const double step = lattice_step(cascade);
    const double angle = tw_lattice_tilings[cascade].angle_deg * M_PI / 180;
    const double along[2] = {step * cos(angle), step * sin(angle)};
    for (int i = 0; i < SIZE * SIZE; i++) {
        const int u = (i % SIZE + SIZE / 2) % SIZE - SIZE / 2;
        const int v = (i / SIZE + SIZE / 2) % SIZE - SIZE / 2;
        const double k = step * sqrt(u * u + v * v);
        const bool in_band = k >= band_start(cascade) && k < band_start(cascade + 1);
        waves[i] = (wave){
            .wavevector = {(float)(u * along[0] - v * along[1]), (float)(u * along[1] + v * along[0])},
            .area = use_band && in_band ? (float)(step * step) : 0,
            .cycles = (float)round(sqrt(TW_GRAVITY * k) * period_s / (2 * M_PI)),
        };
    }
}

/* The bank lies on a golden spiral, evenly over direction and over the logarithm of wavelength, so any wind finds
 * waves to raise. Each is moved to the nearest wave that fits the tile. */
static void pick_bank(wave *waves, int cascade) {
    const double longest = 1.5 * lattice_step(0);
    const double log_step = log(band_start(TW_CASCADE_COUNT) / longest) / BANK_WAVES;
    for (int i = 0; i < BANK_WAVES; i++) {
        const double k = longest * exp((i + 0.5) * log_step);
        if (k < band_start(cascade) || k >= band_start(cascade + 1))
            continue;
        const double angle = i * M_PI * (3 - sqrt(5)) - tw_lattice_tilings[cascade].angle_deg * M_PI / 180;
        const long u = lround(k * cos(angle) / lattice_step(cascade));
        const long v = lround(k * sin(angle) / lattice_step(cascade));
        waves[(v + SIZE) % SIZE * SIZE + (u + SIZE) % SIZE].area += (float)(2 * M_PI * k * k * log_step);
    }
}

void tw_lattice_bake(tw_gpu *gpu, const tw_values *values) {
    const int model = tw_values_choice(values, TW_PARAM_WAVES_MODEL);
    tw_texture_define(
        gpu, TW_TEXTURE_LATTICE,
        &(tw_texture_desc){.width = SIZE, .height = SIZE, .layers = TW_CASCADE_COUNT, .format = GL_RGBA32F});
    wave *waves = tw_memory_allocate((size_t)SIZE * SIZE, sizeof *waves);
    for (int cascade = 0; cascade < TW_CASCADE_COUNT; cascade++) {
        fill_lattice(waves, cascade, model == TW_WAVES_FFT, period_of(values));
        if (model == TW_WAVES_GERSTNER)
            pick_bank(waves, cascade);
        tw_texture_write_layer(gpu, TW_TEXTURE_LATTICE, cascade, (const float *)waves);
    }
    free(waves);
}

uint32_t tw_lattice_clock(const tw_values *values, double scene_time_s) {
    return (uint32_t)llround(remainder(scene_time_s / period_of(values), 1) * 0x1p32);
}
