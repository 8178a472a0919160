import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import {
  assertBetween,
  assertClose,
  channel,
  combinations,
  correlation,
  deviation,
  fromAbove,
  fromEye,
  minus,
  most,
  places,
  range,
  rayThrough,
  rms,
  windSea,
} from './measure.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

const QUALITIES = ['low', 'medium', 'high'];

/** How high the mesh itself stands at each pixel. The path to a floor is in proportion to the surface's height above
 * it, so two floors give that height, whatever the angle. */
async function meshHeights(set) {
  const [near, far] = [8, 24];
  const pathTo = async (depth) => {
    const look = { 'waves.model': 'fft', 'view.debug': 'thickness', 'scene.depth': depth, 'refraction.strength': 0 };
    return channel(await studio.radiance({ looks: ['calibration', look], set, size: [64, 64], time: 12 }), 0);
  };
  const [short, long] = [await pathTo(near), await pathTo(far)];
  return short.map((path, i) => (path * far - long[i] * near) / (long[i] - path));
}

test('the quality levels leave the big waves where they are', async () => {
  const heights = {};
  for (const level of QUALITIES)
    heights[level] = await meshHeights({ ...windSea(15), ...fromAbove(150, { height: 100 }), 'quality.level': level });
  for (const level of ['low', 'medium']) {
    assertBetween(correlation(heights[level], heights.high), 0.95, 1, `the likeness of ${level} to high`);
    assertClose(deviation(heights[level]), deviation(heights.high), 0.15, `the height at ${level}`);
  }
});

test('the mesh does not pop as the eye climbs through a level of detail', async () => {
  const count = 12;
  const frames = [];
  for (const step of range(count + 1))
    frames.push(await meshHeights({ ...windSea(15), ...fromAbove(60, { height: 200 * 2 ** (step / count) }) }));
  const steps = frames.slice(1).map((frame, i) => rms(minus(frame, frames[i])) / rms(minus(frames[count], frames[0])));
  assertBetween(most(steps), 0, 0.4, "one step's share of the whole change");
});

test('the mesh has no crack from 0.3 m up to 1,000 m, out to the horizon, and 50 km from the origin', async () => {
  const view = { pitch: 25, fov: 70 };
  const heights = [
    [0.3, 2],
    [9, 14],
    [70, 25],
    [1000, 25],
  ];
  for (const [[height, speed], level] of combinations(heights, QUALITIES)) {
    const out = level === 'medium' ? 0 : 50000;
    const set = {
      ...windSea(speed),
      ...fromEye([out + 0.37, height, -out], view),
      'view.debug': 'normal',
      'quality.level': level,
    };
    const image = await studio.radiance({ looks: ['ocean'], set, size: [256, 144], settle: false });
    const upward = channel(image, 1);
    const holes = places(image).filter(([x, y], i) => !(upward[i] > 0) && rayThrough(image, x, y, view)[1] < -0.002);
    assert.deepEqual(holes, [], `from ${height} m at ${level}, ${out} m out`);
  }
});

test('a half-sunk lens shows sky, then surface, then the water itself, with no gap', async () => {
  // Only the sky is red. The water sends back green and blue, but under it no blue lasts a centimetre.
  const dyed = {
    ...windSea(4),
    ...fromEye([0, -0.02, 0], { fov: 100 }),
    'scene.name': 'open',
    'waves.model': 'fft',
    'reflection.mode': 'off',
    'sky.color': [1, 1, 1],
    'tint.color': [0, 0.5, 0.5],
    'tint.strength': 1,
    'absorption.rgb': [10, 0.01, 10],
    'absorption.scale': 100,
  };
  let split = 0;
  for (const step of range(24)) {
    const image = await studio.radiance({ looks: ['calibration'], set: dyed, size: [64, 64], time: 0.11 * step });
    const [red, green, blue] = range(3).map((c) => channel(image, c));
    const kinds = places(image).map((_, i) =>
      red[i] > 0.01 ? 's' : blue[i] > 0.01 ? 't' : green[i] > 0.01 ? 'u' : '?',
    );
    for (const x of range(64))
      assert.match(
        range(64)
          .map((y) => kinds[64 * y + x])
          .join(''),
        /^s{0,32}t*u*$/,
        `at step ${step}`,
      );
    split += kinds.includes('s') && kinds.includes('u');
  }
  assert.ok(split >= 4, `the waterline crossed ${split} frames`);
});

test('from the air no patch of sea is a copy of another', async () => {
  const [side, patch] = [128, 24];
  const set = { ...fromAbove(512, { height: 1000 }), 'sun.strength': 0, 'wind.speed': 14 };
  const sea = channel(await studio.picture({ looks: ['ocean'], set, size: [side, side] }), 1);
  const cut = (left, top) => {
    const part = new Float64Array(patch * patch);
    for (let y = 0; y < patch; y++) part.set(sea.subarray((top + y) * side + left).subarray(0, patch), y * patch);
    return part;
  };
  const middle = (side - patch) / 2;
  const sample = cut(middle, middle);
  const corners = combinations(range(side - patch), range(side - patch));
  const elsewhere = corners.filter(([x, y]) => Math.hypot(x - middle, y - middle) > 4);
  assertBetween(most(elsewhere.map(([x, y]) => correlation(sample, cut(x, y)))), 0, 0.6, 'the best likeness');
});
