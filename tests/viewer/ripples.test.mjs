import assert from 'node:assert/strict';
import { test } from 'node:test';
import { psnr } from '../support/image.mjs';
import { join, picture, startShow } from './harness.mjs';

test('after a series of ripples, a viewer that was running and one that just joined give the same frame', async (t) => {
  const server = await startShow(t, { 'camera.pitch': 60, 'camera.distance': 3, 'view.debug': 'normal' });
  await server.call('PUT', '/params/time.scale', 0.1); // They outlast the test, however slow the machine.
  const veteran = await join(t, server, { name: 'veteran' });
  const calm = await picture(server, 'veteran');
  for (let i = 0; i < 140; i++) {
    await server.call('POST', '/ripples', { x: Math.sin(i), z: Math.cos(2 * i), radius: 0.05 + i / 1000 });
    if (i % 20 === 19) await veteran.advance(2);
  }
  await server.call('PUT', '/params/time.scale', 0);
  const rippled = await picture(server, 'veteran');
  assert.notEqual(psnr(rippled, calm), Infinity);
  await join(t, server, { name: 'newcomer' });
  assert.equal(psnr(await picture(server, 'newcomer'), rippled), Infinity);
});
