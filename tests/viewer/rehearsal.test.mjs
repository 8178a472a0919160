import assert from 'node:assert/strict';
import { readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { test } from 'node:test';
import { png } from '../assets/images.mjs';
import { buildPreload } from '../support/preload.mjs';
import { scratchFolder, until } from '../support/viewer.mjs';
import { SKY_ONLY, isColor, join, picture, startShow } from './harness.mjs';

const [RED, GREEN] = [
  [255, 0, 0],
  [0, 255, 0],
];

test('with an empty shader cache', async (t) => {
  let openGate = () => {};
  t.after(() => openGate().catch(() => {})); // First, or after a failure the viewer could not stop.
  const server = await startShow(t, { ...SKY_ONLY, 'sky.color': [0, 1, 0], 'sky.mode': 'image' });
  const set = async (values) => (await server.call('PATCH', '/params', values)).rev;

  let viewer;
  t.after(() => viewer?.stop());
  const folder = await scratchFolder(t);
  const gate = path.join(folder, 'gate');
  openGate = () => writeFile(gate, '');
  const env = { MESA_SHADER_CACHE_DIR: folder, GALLIVM_PERF: 'nopt' }; // llvmpipe is quicker if it does not optimise.
  viewer = await join(null, server, { env: { ...env, ...(await buildPreload('gate', folder)), GATE_FILE: gate } });
  const rehearsals = () => viewer.log().split('at the gate').length - 1;
  const cached = async () => (await readdir(folder, { recursive: true })).filter((name) => /\w{38}$/.test(name)).length;

  await t.test('an asset is compiled for on another thread, and holds up no number', async () => {
    await viewer.advance(10);
    const before = await cached();
    const red = png([8, 4], () => [1, 0, 0]);
    await server.call('PUT', '/assets/red.png', red);
    await set({ 'sky.image': 'red.png' });
    await until(() => rehearsals() === 1);
    const rev = await set({ 'fresnel.scale': 2 });
    await viewer.frame((frame) => frame.rev === rev);
    await viewer.advance(10);
    const rehearsed = await cached();
    await openGate();
    assert.ok(isColor(await picture(server, 'viewer'), RED));
    await viewer.advance(10);
    assert.ok((await cached()) - rehearsed < (rehearsed - before) / 4, 'the render thread had shaders to compile');
  });

  await t.test('a new choice waits for its shaders while the viewer draws on, and so does frame.png', async () => {
    const rev = await set({ 'sky.mode': 'uniform' });
    const settled = picture(server, 'viewer');
    await until(() => rehearsals() === 2);
    assert.ok((await viewer.advance(10)).rev < rev);
    await openGate();
    assert.ok(isColor(await settled, GREEN));
  });

  await t.test('what has been drawn before, or needs no shader, comes at once', async () => {
    await set({ 'sky.mode': 'image', 'scenery.fit': true });
    assert.ok(isColor(await picture(server, 'viewer'), RED));
    await set({ 'sky.mode': 'uniform', 'scenery.fit': false });
    assert.ok(isColor(await picture(server, 'viewer'), GREEN));
    assert.equal(rehearsals(), 2);
  });

  await t.test('also after a restart', async () => {
    await viewer.stop();
    await set({ 'sky.mode': 'image', 'scenery.fit': true });
    viewer = await join(null, server, { env });
    assert.ok(isColor(await picture(server, 'viewer'), RED));
    assert.doesNotMatch(viewer.log(), /compiling/);
  });
});
