// How the scenery shows in the water, and is lit through it.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { psnr } from '../support/image.mjs';
import { assertBetween, channel, fromEye, mean, places, range, rayThrough } from './measure.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

/** A mirror-still lake under a white sky, against which all of the land is dark. */
const STILL = {
  'waves.model': 'flat',
  'detail.strength': 0,
  'sky.mode': 'uniform',
  'sky.color': [1, 1, 1],
  'sun.strength': 0,
  'fog.density': 0,
};
const EYE = [-20, 0.6, -40];

/** Checks each pixel of water against the direct view along its mirrored ray. */
async function assertMirrors(mode, view) {
  const level = { pitch: 0, fov: 60 };
  const look = { ...STILL, 'reflection.mode': mode };
  const direct = await studio.radiance({ looks: [STILL], set: fromEye(EYE, level), size: [240, 120] });
  const image = await studio.radiance({
    looks: [look],
    set: { ...fromEye(EYE, view), 'view.debug': 'reflection' },
    size: [120, 120],
  });
  const [seen, mirrored] = [channel(direct, 1), channel(image, 1)];
  const [land, sky] = [[], []];
  places(image).forEach(([x, y], i) => {
    const [right, up, back] = rayThrough(image, x, y, view);
    const scale = 60 / Math.tan(Math.PI / 6) / -back;
    const [column, row] = [Math.floor(120 + right * scale), Math.floor(60 + up * scale)];
    if (row < 3 || row > 57 || column < 3 || column > 236) return;
    const around = range(25).map((j) => seen[(row + Math.floor(j / 5) - 2) * 240 + column + (j % 5) - 2]);
    if (around.every((value) => value < 0.2)) land.push(mirrored[i] > 0 && mirrored[i] < 0.3);
    if (around.every((value) => value > 0.99)) sky.push(mirrored[i] > 0.9);
  });
  assert.ok(land.length > 100, `${land.length} pixels face dark land`);
  assertBetween(mean(land), 0.95, 1, 'the share of dark land that is mirrored dark');
  if (sky.length > 0) assertBetween(mean(sky), 0.95, 1, 'the share of sky that is mirrored as sky');
}

for (const mode of ['planar', 'screen']) {
  test(`${mode}: dark land stays dark in the water, and sky stays sky`, () =>
    assertMirrors(mode, { pitch: 0, fov: 60 }));
  test(`${mode}: reflections stay when the camera looks up`, () => assertMirrors(mode, { pitch: -22, fov: 60 }));
}

test('planar: what is above the picture is mirrored too', () => assertMirrors('planar', { pitch: 31, fov: 60 }));

test('caustics light the bed, and nothing above the water', async () => {
  const frame = (set) => ({ set: { ...fromEye([5, 1.5, 8], { pitch: 15 }), ...set }, time: 3 });
  const water = channel(await studio.radiance(frame({ 'view.debug': 'normal' })), 1);
  const [without, strong] = [
    await studio.radiance(frame({ 'caustics.strength': 0 })),
    await studio.radiance(frame({ 'caustics.strength': 2 })),
  ];
  const changed = places(strong).map((_, i) => strong.data[3 * i + 1] !== without.data[3 * i + 1]);
  assertBetween(mean(changed.filter((_, i) => water[i] > 0)), 0.5, 1, 'the share of the water that they change');
  assertBetween(mean(changed.filter((_, i) => water[i] === 0)), 0, 0, 'the share of the rest');
});

test("caustics do not reach a ceiling: the jetty's underside, seen from the water", async () => {
  const below = (set) =>
    studio.picture({
      looks: ['underwater', { 'shafts.strength': 0, ...fromEye([4.6, -0.3, -2.1], { pitch: -90, fov: 40 }) }],
      set: { ...set, 'fresnel.scale': 0 }, // Or the surface would faintly mirror the bed, which has caustics.
      size: [48, 48],
    });
  const shaded = await below({ 'caustics.strength': 0 });
  assertBetween(
    psnr(shaded, await below({ 'caustics.strength': 0, 'camera.target': [0, -0.3, -10] })),
    0,
    15,
    'the likeness to open sky',
  );
  assert.equal(psnr(await below({ 'caustics.strength': 2 }), shaded), Infinity);
});

test('the insets show the two buffers in the top corners, and leave the rest alone', async () => {
  const [plain, inset] = [await studio.picture({}), await studio.picture({ set: { 'view.insets': true } })];
  const changed = places(plain).filter((_, i) => plain.data[3 * i + 2] !== inset.data[3 * i + 2]);
  for (const corner of [changed.filter(([x]) => x < 80), changed.filter(([x]) => x >= 80)])
    assertBetween(corner.length / (48 * 27), 0.95, 1.2);
  assert.ok(changed.every(([x, y]) => y < 30 && Math.abs(x - 80) > 28));
});
