import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { WebSocketServer } from 'ws';
import { psnr } from '../support/image.mjs';
import { startProxy } from '../support/proxy.mjs';
import { startViewer, until } from '../support/viewer.mjs';
import { SKY_ONLY, isColor, join, listed, picture, startShow } from './harness.mjs';

test('a silent link is given up, and on its return overrides hold and time has not jumped', async (t) => {
  const server = await startShow(t, { ...SKY_ONLY, 'sky.color': [1, 0, 0], 'time.scale': 0 });
  const proxy = await startProxy(t, server);
  const viewer = await join(t, server, { url: proxy.url });
  const { rev: before } = await server.call('PATCH', '/params?viewer=viewer', { 'sky.color': [0, 1, 0] });
  await listed(server, 'viewer', (entry) => entry.rev === before && entry.clock_error_ms < 10);
  await viewer.advance(60);
  const first = (await viewer.frames()).length;

  proxy.silence();
  const { rev: missed } = await server.call('PUT', '/params/view.exposure', -1);
  await viewer.logged(/lost the server .* stopped answering/);
  const attempts = proxy.attempts;
  await until(() => proxy.attempts > attempts); // This attempt hangs, and must be given up too.
  assert.equal((await viewer.advance(5)).rev, before);

  proxy.restore();
  await viewer.frame((frame) => frame.rev === missed);
  assert.ok(isColor(await picture(server, 'viewer'), [0, 188, 0]));
  const names = (await server.get('/viewers')).map((entry) => entry.name);
  assert.deepEqual(names, ['viewer']);

  await viewer.advance(30);
  (await viewer.frames()).slice(first).reduce((earlier, later) => {
    const pace = (later.show_time - earlier.show_time) / (later.monotonic - earlier.monotonic);
    assert.ok(Math.abs(pace - 1) < 0.11, `show time ran at ${pace}`);
    return later;
  });
});

test('after a change of speed in an outage, a viewer comes back to the very frame of one that saw it', async (t) => {
  const server = await startShow(t, { 'waves.model': 'noise', 'camera.pitch': 20 });
  const proxy = await startProxy(t, server);
  const [away] = await Promise.all([join(t, server, { name: 'away', url: proxy.url }), join(t, server)]);
  proxy.cut();
  await away.logged(/lost the server/);
  const { rev } = await server.call('PUT', '/params/time.scale', 0);
  const { show_time: stopped } = await away.advance();
  await away.frame((frame) => frame.show_time > stopped + 0.3);
  proxy.restore();
  await away.frame((frame) => frame.rev === rev);
  assert.equal(psnr(await picture(server, 'away'), await picture(server, 'viewer')), Infinity);
});

test('a frozen viewer disturbs nobody, and catches up when it thaws', async (t) => {
  const server = await startShow(t, { ...SKY_ONLY, 'time.scale': 0 });
  const [frozen] = await Promise.all(['frozen', 'awake'].map((name) => join(t, server, { name })));
  frozen.signal('SIGSTOP');
  const waiting = server.request('GET', '/viewers/frozen/frame.png');
  for (let i = 1; i <= 300; i++) await server.call('PUT', '/params/sky.color', [0, 0, i / 300]);
  assert.ok(isColor(await picture(server, 'awake'), [0, 0, 255]));

  await until(async () => (await server.get('/viewers')).length === 1);
  assert.match((await waiting).body.error.message, /disconnected/);
  frozen.signal('SIGCONT');
  await listed(server, 'frozen');
  assert.ok(isColor(await picture(server, 'frozen'), [0, 0, 255]));
});

test('a frame that the GPU refuses is reported, and the viewer recovers', async (t) => {
  const server = await startShow(t, { 'time.scale': 0 });
  const viewer = await join(t, server, { size: '12000x1' });
  await server.call('PUT', '/params/quality.scale', 2);
  const { error, fps } = await listed(server, 'viewer', (entry) => entry.error);
  assert.equal(fps, 0);
  const { status, body } = await server.request('GET', '/viewers/viewer/frame.png');
  assert.ok(status >= 500 && body.error.message.includes(error), body.error?.message);
  assert.equal(viewer.log().split(error).length, 2, 'it is logged once');

  await server.call('PUT', '/params/quality.scale', 1);
  await listed(server, 'viewer', (entry) => entry.error === null);
  assert.equal((await picture(server, 'viewer')).width, 12000);
});

test('a peer that makes no sense is named and left, while the viewer draws on', async (t) => {
  const notification = (method, params) => JSON.stringify({ jsonrpc: '2.0', method, params });
  const state = notification('state', { protocol: 1 });
  const conversations = [
    [notification('state', { protocol: 2 })],
    ['{"method": '],
    [state, notification('changed', { tracks: { 'wind.speed': [{ start: 0, to: 'gale' }] } })],
    [state, '{"id": 1, "result": {"time": 1e999}}'],
    [state, '[]', notification('frame.request', {}), notification('viewer.named', { name: 7 })],
  ];
  const peer = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  t.after(() => peer.close());
  await once(peer, 'listening');
  let answered = 0;
  let left = 0;
  peer.on('connection', (socket) => {
    socket.on('error', () => {}).on('close', () => left++);
    conversations[answered++]?.forEach((text) => socket.send(text));
  });

  const viewer = await startViewer(t, `127.0.0.1:${peer.address().port}`);
  await viewer.logged(/cannot follow .* the server speaks protocol 2, and this program protocol 1/);
  await until(() => left >= conversations.length);
  assert.equal((await viewer.advance(2)).rev, 0);
});
