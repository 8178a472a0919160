import assert from 'node:assert/strict';
import { test } from 'node:test';
import { psnr } from '../support/image.mjs';
import { join, picture, startShow } from '../viewer/harness.mjs';

test('once time is frozen, a viewer that has been running and one that just joined give the same frame', async (t) => {
  const server = await startShow(t);
  const veteran = await join(t, server, { name: 'veteran' });

  for (const { name: look } of await server.get('/looks')) {
    await t.test(look, async (t) => {
      await server.call('POST', `/looks/${encodeURIComponent(look)}/apply`);
      const { rev } = await server.call('PUT', '/params/time.scale', 4);
      await veteran.frame((frame) => frame.rev === rev);
      await veteran.advance(3);
      await server.call('PUT', '/params/time.scale', 0);

      // The newcomer has drawn no frame of the moving water: the lowest frame rate that there is.
      const frozen = await picture(server, 'veteran');
      const newcomer = await join(t, server, { name: `new to ${look}` });
      assert.equal(psnr(await picture(server, newcomer.name), frozen), Infinity);

      await server.call('PATCH', '/params?viewer=veteran', { 'fresnel.scale': 3.5 });
      assert.notEqual(psnr(await picture(server, 'veteran'), frozen), Infinity);
      await server.call('DELETE', '/overrides/veteran');
      assert.equal(psnr(await picture(server, 'veteran'), frozen), Infinity);
    });
  }
});
