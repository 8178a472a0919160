import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { assertWithin, camera, centroid, changedPixels, dryPixels } from './silhouette.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);
const [X, Y, Z] = [0, 1, 2];
const ANYWHERE = { 'bird.mode': 'anywhere', 'view.debug': 'reflection' };
const GONE = { 'bird.center': [0, 1000, 1000] };

const draw = (view, set, time) =>
  studio.radiance({ looks: ['calibration'], set: { ...ANYWHERE, ...view.set, ...set }, size: view.size, time });

/** The pixels that the bird hides of the water. */
const outline = async (view, time) => dryPixels(await draw(view, {}, time));

/** From a plan and a profile. */
async function locate(time) {
  const target = [-7, 0, -5];
  const above = camera({ target, pitch: 90, distance: 500, span: 26, size: [200, 260] });
  const [x, , z] = above.meet(centroid(await outline(above, time)), Y, 0);
  const aslant = camera({ target: [x, 1, z], pitch: 20, distance: 100, span: 5, size: [100, 100] });
  return aslant.meet(centroid(await outline(aslant, time)), Z, z);
}

test('the default camera sees the bird over the lake', async () => {
  for (const time of [0, 12]) {
    const frame = { time, size: [240, 135] };
    const seen = changedPixels(await studio.radiance(frame), await studio.radiance({ ...frame, set: GONE }), 0.1);
    assert.ok(seen.length >= 3, `${seen.length} pixels at ${time} s`);
  }
});

test('its reflection lies as far under the surface as it flies above', async () => {
  for (const time of [0.5, 5]) {
    const bird = await locate(time);
    const view = camera({ target: [bird[X], 0, bird[Z]], pitch: 15, distance: 30, span: 6, size: [160, 160] });
    const mirrored = await draw(view, {}, time);
    const hidden = new Set(dryPixels(mirrored).map(String));
    const changed = changedPixels(mirrored, await draw(view, GONE, time), 0.1);
    const image = view.meet(centroid(changed.filter((at) => !hidden.has(String(at)))), Z, bird[Z]);
    assert.ok(bird[Y] > 0.8);
    assertWithin(image[X], bird[X], 0.15, 'across');
    assertWithin(image[Y], -bird[Y], 0.15, 'down');
  }
});

test('it beats its wings, and then glides', async () => {
  /** How much the area of its plan varies over a third of a second, as a share of the most. */
  async function variation(from) {
    const [x, , z] = await locate(from + 0.15);
    const above = camera({ target: [x, 0, z], pitch: 90, distance: 100, span: 5, size: [160, 160] });
    const areas = [];
    for (let i = 0; i < 6; i++) areas.push((await outline(above, from + 0.06 * i)).length);
    return 1 - Math.min(...areas) / Math.max(...areas);
  }
  assert.ok((await variation(2)) > 0.15);
  assert.ok((await variation(6)) < 0.08);
});
