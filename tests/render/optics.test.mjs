import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { pixel } from '../support/image.mjs';
import {
  assertBetween,
  channel,
  combinations,
  degrees,
  fromEye,
  mean,
  minus,
  most,
  places,
  radians,
  rayThrough,
  rms,
} from './measure.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

const INDEX = 1.333;
const schlick = (cos, scale) => Math.min(scale * (0.02 + 0.98 * (1 - cos) ** 5), 1);
const pathThrough = (depth, cos) => depth / Math.cos(Math.asin(Math.sin(Math.acos(cos)) / INDEX));

/** The largest relative error in a `calibration` frame. `expected` is given the cosine of incidence and a channel. */
async function calibrationError(set, expected) {
  const image = await studio.radiance({ looks: ['calibration'], set, size: [9, 15] });
  const errors = places(image).flatMap(([x, y]) => {
    const cos = -rayThrough(image, x, y, { pitch: set['camera.pitch'], fov: 50 })[1];
    // A half float holds nothing fainter than the floor to 1 %.
    const error = (value, c) => Math.abs(value - expected(cos, c)) / Math.max(expected(cos, c), 1e-5);
    return cos > Math.sin(radians(1)) ? pixel(image, x, y).map(error) : [];
  });
  assert.ok(errors.length > image.data.length / 2);
  return most(errors);
}

for (const shading of ['artistic', 'physical']) {
  test(`calibration frames are Fresnel's sky plus Beer and Lambert's floor within 1 %, with ${shading} shading`, async (t) => {
    const [sky, floor] = [
      [0.9, 0.3, 2],
      [0.4, 1.5, 0.7],
    ];
    const waters = [
      { depth: 0.02, rgb: [10, 3, 0], scale: 1 },
      { depth: 0.5, rgb: [0.35, 0.1, 0.08], scale: 4 },
      { depth: 3, rgb: [0.34, 0.0565, 0.0092], scale: 1 },
      { depth: 40, rgb: [0.42, 0.063, 0.019], scale: 0.3 },
      { depth: 1000, rgb: [0, 0.001, 1], scale: 1 },
    ];
    let worst = 0;
    for (const [pitch, { depth, rgb, scale }, fresnel] of combinations([5, 15, 45, 90], waters, [0, 1, 4])) {
      const set = {
        'shading.model': shading,
        'sky.color': sky,
        'scene.floor_color': floor,
        'scene.depth': depth,
        'absorption.rgb': rgb,
        'absorption.scale': scale,
        'fresnel.scale': fresnel,
        'camera.pitch': pitch,
      };
      const error = await calibrationError(set, (cos, c) => {
        const reflected = schlick(cos, fresnel);
        return reflected * sky[c] + (1 - reflected) * floor[c] * Math.exp(-rgb[c] * scale * pathThrough(depth, cos));
      });
      assertBetween(error, 0, 0.01, `the error with ${JSON.stringify(set)}`);
      worst = Math.max(worst, error);
    }
    t.diagnostic(`the largest error is ${(100 * worst).toFixed(2)} %`);
  });
}

test('the debug views give the terms of that formula', async () => {
  const rgb = [0.3, 0.2, 0.1];
  const views = {
    normal: (_, c) => [0, 1, 0][c],
    thickness: (cos) => pathThrough(2, cos),
    fresnel: (cos) => schlick(cos, 1),
    transmittance: (cos, c) => Math.exp(-rgb[c] * pathThrough(2, cos)),
  };
  for (const [view, expected] of Object.entries(views)) {
    const set = { 'view.debug': view, 'scene.depth': 2, 'absorption.rgb': rgb, 'camera.pitch': 30 };
    assertBetween(await calibrationError(set, expected), 0, 0.01, `the error in ${view}`);
  }
});

test("from under still water the sky fills Snell's window, and the floor is mirrored beyond it", async (t) => {
  const view = { pitch: -90, fov: 120 };
  const set = {
    ...fromEye([0, -1, 0], view),
    'sky.color': [1, 0, 0],
    'scene.floor_color': [0, 1, 0],
    'absorption.scale': 0,
  };
  const image = await studio.radiance({ looks: ['calibration'], set, size: [256, 256] });
  const [sky, floor] = [channel(image, 0), channel(image, 1)];
  const angles = places(image).map(([x, y]) => degrees(Math.acos(rayThrough(image, x, y, view)[1])));
  const faintest = 0.05 * most(sky);
  const widestSky = most(angles.filter((_, i) => sky[i] > faintest));
  const narrowestMirror = -most(angles.filter((_, i) => sky[i] <= faintest).map((angle) => -angle));
  t.diagnostic(`the window's half-angle is ${widestSky.toFixed(1)}°`);
  for (const edge of [widestSky, narrowestMirror]) assertBetween(edge, 48.6 - 1, 48.6 + 1, 'the half-angle');
  assertBetween(
    rms(floor.filter((_, i) => angles[i] > 50).map((value) => value - 1)),
    0,
    0.01,
    'the loss in the mirror',
  );
});

test('with refraction at its strongest, nothing above the water bleeds into it', async () => {
  // A millimetre of this water leaves a third of the red light, so whatever keeps its red stands in the air.
  const dyed = { 'absorption.rgb': [10, 0, 0], 'absorption.scale': 100 };
  const clear = { 'absorption.scale': 0 };
  const rough = { 'view.debug': 'refraction', 'refraction.strength': 2, 'wind.speed': 8, 'noise.height': 0.3 };
  const cameras = [fromEye([-4, 2, 9], { pitch: 30 }), fromEye([5, 1.5, 3], { pitch: 20 })];
  for (const camera of cameras) {
    const redKept = async (tilt) => {
      const set = { ...rough, ...camera, 'distortion.source': 'dudv', 'distortion.dudv': tilt };
      const red = async (water) =>
        channel(await studio.radiance({ looks: [water], set, time: 3, size: [240, 240] }), 0);
      const [through, all] = [await red(dyed), await red(clear)];
      return { all, inAir: [...through].map((value, i) => value > 0.95 * all[i]) };
    };
    // A wave that washes over a rock shows it even with a straight lookup.
    const [straight, bent] = [await redKept(0), await redKept(0.5)];
    assert.ok(straight.inAir.includes(true), 'something stands in the water');
    assert.ok(mean(minus(bent.all, straight.all).map((change) => change !== 0)) > 0.3, 'the view is bent');
    assert.equal(bent.inAir.filter((inAir, i) => inAir && !straight.inAir[i]).length, 0);
  }
});

for (const shading of ['artistic', 'physical']) {
  test(`each of the four main controls acts under ${shading} shading`, async () => {
    const look = { 'shading.model': shading, 'sun.direction': 0, 'sun.elevation': 25 };
    const picture = async (set) => (await studio.picture({ looks: [look], set, size: [64, 36] })).data;
    const plain = await picture({});
    const changes = {
      'absorption.rgb': [0.1, 1, 1],
      'refraction.strength': 0,
      'fresnel.scale': 3,
      'highlight.spread': 2,
    };
    for (const [key, value] of Object.entries(changes))
      assertBetween(rms(minus(await picture({ [key]: value }), plain)), 1, 255, key);
  });
}
