// Surf on the island, and shadows in the pool.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { assertBetween, assertClose, channel, fromAbove } from './measure.mjs';
import { mean, minus, most, radians, range, rms } from './measure.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

/** One channel along a line from x = `from` to `to`. The beach at z = -50 faces west, with its waterline near x = 26. */
async function transect({ from, to, z = -50, set, time, look = 'tropical' }) {
  const [pixels, rows] = [400, 100];
  const camera = fromAbove(((to - from) * rows) / pixels, { x: (from + to) / 2, z });
  const without = { 'boat.enabled': false, 'buoys.enabled': false, 'fog.density': 0 };
  const image = await studio.radiance({
    looks: [look],
    set: { ...without, ...camera, ...set },
    time,
    size: [pixels, rows],
  });
  return channel(image, 1).slice((pixels * rows) / 2, (pixels * rows) / 2 + pixels);
}

const swellAlone = { 'wind.speed': 0, 'view.debug': 'height' };

test('the sea loses its height in the shallows, and keeps it outside the reef', async () => {
  const heights = async (from, to, scene) =>
    rms(await transect({ from, to, set: { ...swellAlone, 'surf.amount': 0, 'scene.name': scene }, time: 9 }));
  assertClose(await heights(-260, -160, 'island'), await heights(-260, -160, 'open'), 0.02, 'in deep water');
  assert.ok((await heights(-40, 20, 'island')) < 0.15 * (await heights(-40, 20, 'open')));
});

test('surf turns to run towards the beach, more slowly as it nears it', async () => {
  const set = { ...swellAlone, 'swell.direction': 0 }; // Along the beach.
  const [step, delay] = [70 / 400, 0.1];
  const pairs = [];
  for (const time of [20, 22, 24]) {
    const at = (later) => transect({ from: -50, to: 20, set, time: time + later });
    pairs.push([await at(0), await at(delay)]);
  }
  // A shape that runs at speed c has dh/dt = -c dh/dx.
  function speed(from, to) {
    const samples = pairs.flatMap(([a, b]) =>
      range(to - from).map((i) => ({
        rise: (b[from + i] - a[from + i]) / delay,
        slope: (a[from + i + 1] + b[from + i + 1] - a[from + i - 1] - b[from + i - 1]) / (4 * step),
      })),
    );
    return -mean(samples.map(({ rise, slope }) => rise * slope)) / mean(samples.map(({ slope }) => slope ** 2));
  }
  // A long wave runs at sqrt(g h), and the lagoon is from 0.3 to 4 m deep.
  assertBetween(speed(1, 200), 1.7, 6.3, 'the speed in the lagoon');
  assertBetween(speed(340, 398), 1.7, speed(1, 200) - 0.3, 'the speed near the beach');
});

test('waves break into foam on the reef and the beach, and not in the lagoon between', async () => {
  const set = { 'wind.speed': 0, 'view.debug': 'foam' };
  const frames = [];
  for (const time of range(7)) frames.push(await transect({ from: -120, to: 24, set, time }));
  const cover = (from, to) => mean(frames.map((row) => mean(row.slice((from + 120) / 0.36, (to + 120) / 0.36))));
  assert.ok(cover(-85, -55) > 0.05, 'on the reef');
  assert.ok(cover(14, 24) > 0.05, 'on the beach');
  assert.ok(cover(-30, -5) < 0.01, 'in the lagoon');
});

test('sand that a wave has left is dark, and pales only slowly', async () => {
  const place = { from: 20, to: 36 };
  const dry = await transect({ ...place, set: { 'surf.amount': 0 }, time: 0 });
  const [covered, shades] = [[], []];
  for (const time of range(15)) {
    covered.push(await transect({ ...place, set: { 'view.debug': 'normal' }, time }));
    shades.push((await transect({ ...place, time })).map((value, i) => value / dry[i]));
  }
  const edge = (time) => covered[time].findLastIndex((up) => up > 0);
  const edges = range(15).map(edge);
  const highest = edges.indexOf(most(edges.slice(0, 11)));
  assert.ok(most(edges) - Math.min(...edges) > 25, 'the water runs over a metre up the beach');
  const spot = edges[highest] - 8;
  assert.ok(edges[highest + 3] < spot, 'it has drained');
  assertBetween(shades[highest + 3][spot], 0.5, 0.8, 'the shade of wet sand');
  assert.ok(shades[highest + 4][spot] > shades[highest + 3][spot], 'it is drying');
  assertClose(shades[highest + 3][399], 1, 0.02, 'the shade of sand out of reach');
});

const morning = { 'sun.direction': 90, 'sun.elevation': 35, 'refraction.strength': 0 };

test("the pool's wall casts a shadow on its floor as long as Snell's law says", async () => {
  const set = { ...morning, 'waves.model': 'flat', 'detail.strength': 0, 'view.debug': 'refraction' };
  const row = await transect({ look: 'pool', from: 2, to: 5.9, z: 0.06, set });
  const blurred = range(380).map((i) => mean(row.slice(i, i + 20)));
  const middle = (blurred[0] + blurred[379]) / 2;
  const fromMiddle = ((blurred.findIndex((value) => value < middle) + 10 - 200) * 3.9) / 400;
  const length = 6 - 3.95 - fromMiddle * (1 + 1.35 / 48.75); // The floor is that much further off than the surface.
  // The wall stands at x = 6, from 1.35 m under the water to 0.16 m above it.
  const inWater = Math.asin(Math.cos(radians(35)) / 1.333);
  assertClose(length, 0.16 / Math.tan(radians(35)) + 1.35 * Math.tan(inWater), 0.06, "the shadow's length");
});

test('a shadow cuts the caustics', async () => {
  const flicker = async (from, to) => {
    const at = (time) =>
      transect({ look: 'pool', from, to, z: 0.06, set: { ...morning, 'view.debug': 'refraction' }, time });
    return rms(minus(await at(1), await at(2)));
  };
  assert.ok((await flicker(5.1, 5.8)) < 0.02 * (await flicker(2, 4)));
});

test('a shadow cuts the glints', async () => {
  // The sun's image lies 0.4 m from a wall 0.16 m high, which shades it once the sun is below 22 degrees.
  const glints = async (elevation) => {
    const set = {
      'sun.direction': 90,
      'sun.elevation': elevation,
      'camera.yaw': 90,
      'camera.pitch': elevation,
      'camera.distance': 2,
      'camera.fov': 1,
      'waves.model': 'flat',
      'detail.strength': 0,
      'camera.target': [5.6, 0, 0],
      'reflection.mode': 'sky',
    };
    const lit = async (strength) =>
      mean(channel(await studio.radiance({ looks: ['pool'], set: { ...set, 'highlight.strength': strength } }), 1));
    return (await lit(1)) - (await lit(0));
  };
  const inTheSun = await glints(35);
  assertBetween(inTheSun, 0.5, Infinity, 'the glints in the sun');
  assertBetween(await glints(15), 0, 0.05 * inTheSun, 'the glints in the shade');
});
