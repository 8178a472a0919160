#include "viewer/stir/wake.h"

#include "viewer/figure/circuit.h"
#include "viewer/gpu/pass.h"
#include "viewer/render/region.h"

#include <math.h>

/* From the eye. Along a straight course Kelvin's wedge is 0.354 as wide to each side as it is long. */
static void bound(const tw_stage *stage, const tw_circuit *circuit, double reach_m, vec3 box[2]) {
    enum { STATIONS = 16 };
    glm_aabb_invalidate(box);
    for (int i = 0; i <= STATIONS; i++) {
        const double behind_m = reach_m * i / STATIONS;
        const double angle = circuit->angle - copysign(behind_m, circuit->speed_m_s) / circuit->radius_m;
        const float spread_m = (float)(0.45 * behind_m + 1.5 * circuit->length_m);
        vec3 station = {(float)(circuit->centre_m[0] + circuit->radius_m * sin(angle) - stage->camera.eye[0]),
                        (float)-stage->camera.eye[1],
                        (float)(circuit->centre_m[1] - circuit->radius_m * cos(angle) - stage->camera.eye[2])};
        for (int axis = 0; axis < 3; axis++) {
            const float margin_m = axis == 1 ? (float)stage->sea.crest_m : spread_m;
            box[0][axis] = glm_min(box[0][axis], station[axis] - margin_m);
            box[1][axis] = glm_max(box[1][axis], station[axis] + margin_m);
        }
    }
}

void tw_wake_stir(const tw_stage *stage) {
    const double life_s = 22;
    const tw_circuit circuit = tw_circuit_of(stage->frame);
    if (!circuit.sailed || fabs(circuit.speed_m_s) < 0.05)
        return;
    /* It dies away before the boat comes round to it again. */
    const double reach_m = fmin(circuit.length_m + life_s * fabs(circuit.speed_m_s), 4.5 * circuit.radius_m);
    tw_gpu *gpu = stage->gpu;
    tw_pass_use(gpu, &(tw_program_desc){.fragment = "stir/wake.frag"});
    glUniform2f(tw_pass_uniform(gpu, "boat"), (float)(circuit.position_m[0] - stage->camera.eye[0]),
                (float)(circuit.position_m[1] - stage->camera.eye[2]));
    glUniform2f(tw_pass_uniform(gpu, "heading"), (float)circuit.heading[0], (float)circuit.heading[1]);
    glUniform2f(tw_pass_uniform(gpu, "hull_m"), (float)circuit.length_m, (float)circuit.beam_m);
    glUniform1f(tw_pass_uniform(gpu, "radius_m"), (float)circuit.radius_m);
    glUniform1f(tw_pass_uniform(gpu, "velocity"), (float)circuit.speed_m_s);
    glUniform1f(tw_pass_uniform(gpu, "reach_m"), (float)reach_m);
    vec3 box[2];
    bound(stage, &circuit, reach_m, box);
    tw_region_fill(stage, &stage->camera.scene, TW_TEXTURE_STIR, box);
}
