// The renderer keeps the sky and the still scenery from frame to frame. None of that may outlive what it was drawn for.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startServer } from '../support/server.mjs';
import { startStudio } from './studio.mjs';

const studio = startStudio(after);

const SHOT = { looks: ['lake'], size: [48, 28], time: 9 };
const BASE = { 'shading.model': 'physical', 'quality.level': 'low', 'crates.enabled': true, 'crates.count': 1 };

const same = (a, b) => a.data.every((value, i) => value === b.data[i]);

/** Draws each change after its base, and again after a frame from elsewhere. Gives the names of those that show. */
async function assertNoneLingers(changes) {
  const frames = changes.map(([name, change], i) => {
    const base = { ...SHOT, set: { ...BASE, 'camera.yaw': i / 10 } };
    return { name, base, changed: { ...base, ...change, set: { ...base.set, ...change.set } } };
  });
  const shown = [];
  for (const frame of frames) {
    const before = await studio.radiance(frame.base);
    frame.next = await studio.radiance(frame.changed);
    if (!same(before, frame.next)) shown.push(frame.name);
  }
  for (const { name, changed, next } of frames)
    assert.ok(same(await studio.radiance(changed), next), `the frame before shows through a change of ${name}`);
  return shown;
}

test('a change of any number shows in full in the next frame', async (t) => {
  const { params } = await (await startServer(t)).get('/schema');
  const moved = (value, { min, max, integer }) => {
    const step = integer ? 1 : Math.min(0.2 * Math.abs(value) + 0.1, (max - min) / 2);
    return value + step <= max ? value + step : value - step;
  };
  const numbers = params.filter(({ key, min }) => min !== undefined && !key.startsWith('time.'));
  const shown = await assertNoneLingers(
    numbers.map((param) => {
      const value = param.channels ? param.default.map((each) => moved(each, param)) : moved(param.default, param);
      return [param.key, { set: { [param.key]: value } }];
    }),
  );
  for (const key of ['fog.density', 'absorption.rgb', 'sun.strength', 'clouds.cover', 'camera.fov'])
    assert.ok(shown.includes(key), `${key} changed nothing`);
});

test('so does a change of time, size or model, or a body that leaves the water', async () => {
  const changes = [
    ['time', { time: 9.5 }],
    ['width', { size: [64, 28] }],
    ['crates.enabled', { set: { 'crates.enabled': false } }],
    ['shading.model', { set: { 'shading.model': 'artistic' } }],
    ['reflection.mode', { set: { 'reflection.mode': 'screen' } }],
    ['scene.name', { set: { 'scene.name': 'flat' } }],
  ];
  assert.equal((await assertNoneLingers(changes)).length, changes.length);
});
