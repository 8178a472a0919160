// How long a running viewer takes to switch to a large asset, and the longest that it goes without a frame meanwhile.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/assets.mjs
import assert from 'node:assert/strict';
import { hdr, png } from '../assets/images.mjs';
import { percentile } from '../support/figures.mjs';
import { startServer } from '../support/server.mjs';
import { monotonic } from '../support/skew.mjs';
import { startViewer } from '../support/viewer.mjs';

const wave = (u, v) => 0.5 + 0.4 * Math.sin(60 * u) * Math.cos(50 * v);

function hills(side) {
  const lines = [];
  for (let i = 0; i < side * side; i++) {
    const [x, z] = [(i % side) / side, Math.floor(i / side) / side];
    lines.push(`v ${x} ${(wave(x, z) / 10).toFixed(5)} ${z}`);
    if (x > 0 && z > 0) lines.push(`f ${i + 1} ${i + 1 - side} ${i - side} ${i}`);
  }
  return Buffer.from(`${lines.join('\n')}\n`);
}

const small = { 'sky.image': ['small.png', png([2, 1], () => [0.5])], 'object.model': ['small.obj', hills(2)] };
const large = {
  '4096x2048 HDR sky': ['sky.image', 'sky.hdr', hdr([4096, 2048], (u, v) => [wave(u, v), u, v])],
  '2048x2048 normal map': ['detail.map', 'map.png', png([2048, 2048], (u, v) => [wave(u, v), wave(v, u), 1])],
  'OBJ of 100,000 triangles': ['object.model', 'hills.obj', hills(225)],
};

const server = await startServer();
await server.call('POST', '/looks/calibration/apply');
await server.call('PATCH', '/params', { 'sky.mode': 'image' });
const viewer = await startViewer(null, server.url);

async function upload(name, body) {
  assert.ok((await fetch(`${server.url}/api/v1/assets/${name}`, { method: 'PUT', body })).ok);
}

/** Resolves once the viewer shows it. */
async function show(key, name) {
  await server.call('PATCH', '/params', { [key]: name });
  await server.get('/viewers/viewer/frame.png');
  assert.ok(!(await server.get('/viewers'))[0].error);
}

// The small ones have the shaders compiled.
for (const [key, [name, body]] of Object.entries(small)) {
  await upload(name, body);
  await show(key, name);
}
await show('object.model', '');

const rows = {};
for (const [title, [key, name, body]] of Object.entries(large)) {
  await upload(name, body);
  const first = monotonic();
  await show(key, name);
  const loading = monotonic() - first;

  // Asking for the picture puts all of it on the GPU at once, so the frames are watched on a second load.
  const [smallSky] = small['sky.image'];
  await show(key, key === 'sky.image' ? smallSky : '');
  await viewer.advance(10);
  const start = monotonic();
  await server.call('PATCH', '/params', { [key]: name });
  await viewer.frame((frame) => frame.monotonic > start + 2 * loading + 1);
  const times = (await viewer.frames()).map((frame) => frame.monotonic).filter((time) => time > start);
  const gaps = times.slice(1).map((time, i) => Math.round(1000 * (time - times[i])));
  rows[title] = {
    'ready after s': +loading.toFixed(1),
    'longest frame ms': Math.max(...gaps),
    'a frame with it, ms': percentile(gaps.slice(-5), 50),
  };
}
await viewer.stop();
await server.stop();
console.table(rows);
