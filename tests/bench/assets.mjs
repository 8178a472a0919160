// How long a running viewer takes to switch to a large asset, and the longest that it goes without a frame meanwhile.
// It starts with an empty shader cache, so each switch also needs shaders that have never been compiled.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/assets.mjs
import assert from 'node:assert/strict';
import { hdr, png } from '../assets/images.mjs';
import { percentile } from '../support/figures.mjs';
import { startServer } from '../support/server.mjs';
import { monotonic } from '../support/skew.mjs';
import { scratchFolder, startViewer, withCleanUp } from '../support/viewer.mjs';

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

const assets = {
  '4096x2048 HDR sky': ['sky.image', 'sky.hdr', hdr([4096, 2048], (u, v) => [wave(u, v), u, v])],
  '2048x2048 normal map': ['detail.map', 'map.png', png([2048, 2048], (u, v) => [wave(u, v), wave(v, u), 1])],
  'OBJ of 100,000 triangles': ['object.model', 'hills.obj', hills(225)],
};

async function watch(server, viewer, values) {
  await viewer.advance(10);
  const start = monotonic();
  const logged = viewer.log().length;
  await server.call('PATCH', '/params', values);
  // Asking for a settled picture would put all of an asset on the GPU at once, so the log has to tell.
  await viewer.logged(new RegExp(`^[^]{${logged}}[^]*compiled`));
  const readyS = monotonic() - start;
  await viewer.advance(20);
  assert.ok(!(await server.get('/viewers'))[0].error);
  const times = (await viewer.frames()).map((frame) => frame.monotonic).filter((time) => time > start - 0.05);
  const gaps = times.slice(1).map((time, i) => Math.round(1000 * (time - times[i])));
  return {
    'ready after s': +readyS.toFixed(1),
    'frames meanwhile': times.filter((time) => time < start + readyS).length,
    'longest frame ms': Math.max(...gaps),
    'a frame with it, ms': percentile(gaps.slice(-9), 50),
  };
}

await withCleanUp(async (t) => {
  const server = await startServer(t);
  await server.call('POST', '/looks/calibration/apply');
  await server.call('PATCH', '/params', { 'sky.mode': 'image' });
  const viewer = await startViewer(t, server.url, { env: { MESA_SHADER_CACHE_DIR: await scratchFolder(t) } });
  const rows = {};
  for (const [title, [key, name, body]] of Object.entries(assets)) {
    await server.call('PUT', `/assets/${name}`, body);
    rows[title] = await watch(server, viewer, { [key]: name });
  }
  for (const look of ['ocean', 'tropical'])
    rows[`The look ${look}`] = await watch(server, viewer, (await server.get(`/looks/${look}`)).values);
  console.table(rows);
});
