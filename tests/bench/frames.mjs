// What a frame costs at 1280x720: each look's time, memory and first frame, and what 128 ripples add. Beside it
// are three.js's flat `Water` with a mirror, and its `Water2` over a terrain.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from '../support/figures.mjs';
import { startServer } from '../support/server.mjs';
import { monotonic } from '../support/skew.mjs';
import { runViewer, startViewer } from '../support/viewer.mjs';
import { startThree } from './peers/three.mjs';

const LOOKS = ['ocean', 'lake', 'tropical', 'pool'];
const CRAWL = 0.001; // A viewer does not redraw a scene that stands quite still.
const SIZE = '1280x720';
const [ROUNDS, FRAMES] = [3, 10];

async function bench(look) {
  const { status, stdout, stderr } = await runViewer(['--bench', `${FRAMES}`, '--look', look, '--size', SIZE]);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** From starting the program to a picture on disk, with the driver's shader cache as it is and empty. */
async function firstFrame(look, cached) {
  const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-'));
  const start = monotonic();
  const env = cached ? {} : { MESA_SHADER_CACHE_DIR: folder };
  const { status, stderr } = await runViewer(['--render', `${folder}/a.jpg`, '--look', look, '--size', SIZE], { env });
  const seconds = monotonic() - start;
  await rm(folder, { recursive: true });
  assert.equal(status, 0, stderr);
  return Number(seconds.toFixed(2));
}

async function frameTime(viewer) {
  await viewer.advance(3);
  await viewer.advance(FRAMES);
  const times = (await viewer.frames()).slice(-FRAMES).map((frame) => frame.monotonic * 1000);
  return percentile(
    times.slice(1).map((time, i) => time - times[i]),
    50,
  );
}

/** First calm, and then with 128 ripples of all ages, all over the water in the middle of the picture. */
async function live(look) {
  const server = await startServer();
  await server.call('POST', `/looks/${look}/apply`);
  await server.call('PUT', '/params/time.scale', CRAWL);
  const viewer = await startViewer(null, server.url, { size: SIZE, args: ['--look', look] });
  await viewer.advance(12);
  const calm = await frameTime(viewer);

  const values = await server.get('/params');
  const [x, , z] = values['camera.target'];
  await server.call('PUT', '/params/time.scale', 4);
  for (let i = 0, start = monotonic(); i < 128; i++) {
    const reach = 0.5 * values['camera.distance'] * Math.sqrt(((i * 37) % 128) / 128);
    await server.call('POST', '/ripples', { x: x + reach * Math.cos(2.4 * i), z: z + reach * Math.sin(2.4 * i) });
    await sleep(Math.max((start + (i * 1.4) / 128 - monotonic()) * 1000, 0));
  }
  await server.call('PUT', '/params/time.scale', CRAWL);
  const rippled = await frameTime(viewer);
  const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${viewer.pid}/status`, 'utf8'))[1];
  await viewer.stop();
  await server.stop();
  return { 'with 128 ripples': Number((rippled / calm).toFixed(2)), 'peak MB': Math.round(kilobytes / 1024) };
}

const PEERS = { 'three.js Water': 'ocean', 'three.js Water2': 'lake' };
const runs = Object.fromEntries([...Object.keys(PEERS), ...LOOKS].map((name) => [name, []]));
const three = await startThree(...SIZE.split('x').map(Number));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, scene] of Object.entries(PEERS)) runs[name].push(await three.measure(scene, FRAMES));
  for (const look of LOOKS) runs[look].push(await bench(look));
}
await three.stop();
console.log([...new Set(Object.values(runs).map(([run]) => run.renderer))].join('\n'));

const time = (name, percent = 50) =>
  percentile(
    runs[name].map((run) => run.median_ms),
    percent,
  );
const ratio = (name, other) => Number((time(name) / time(other)).toFixed(2));
console.table(
  Object.fromEntries(
    Object.keys(runs).map((name) => [
      name,
      {
        'median ms': Math.round(time(name)),
        rounds: `${Math.round(time(name, 1))} to ${Math.round(time(name, 100))}`,
        'to Water': ratio(name, 'three.js Water'),
        'to Water2': ratio(name, 'three.js Water2'),
        'to ocean': ratio(name, 'ocean'),
      },
    ]),
  ),
);

const table = {};
for (const look of LOOKS) {
  table[look] = {
    ...(await live(look)),
    'first frame s': await firstFrame(look, true),
    'with no shader cache': await firstFrame(look, false),
  };
}
console.table(table);
