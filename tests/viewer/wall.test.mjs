import assert from 'node:assert/strict';
import { test } from 'node:test';
import { psnr } from '../support/image.mjs';
import { startProxy } from '../support/proxy.mjs';
import { connect } from '../support/rpc.mjs';
import { monotonic } from '../support/skew.mjs';
import { render } from '../support/viewer.mjs';
import { join, listed, picture, startShow } from './harness.mjs';

test('a viewer has its screen from --screen, or else from the wall by its name', async (t) => {
  const set = { 'view.pattern': 'identify', 'time.scale': 0 };
  const server = await startShow(t, set);
  const [flagged] = await Promise.all([
    join(t, server, { name: 'flagged', args: ['--screen', '3'] }),
    join(t, server, { name: 'foyer' }),
    join(t, server, { name: '2' }),
  ]);
  await listed(server, 'flagged', (entry) => /there is no wall/.test(entry.error));

  const wall = { columns: 3, rows: 1, screens: [{ name: '1', viewer: 'foyer' }] };
  await server.call('PUT', '/wall', wall);
  for (const [name, screen] of Object.entries({ foyer: '1', 2: '2', flagged: '3' })) {
    await listed(server, name, (entry) => entry.screen === screen && entry.error === null);
    const offline = await render({ looks: ['calibration'], set, size: '64x36', wall, screen });
    assert.equal(psnr(await picture(server, name), offline), Infinity, name);
  }

  await t.test('and one whose screen is not on the wall says so, and draws the whole picture', async () => {
    await server.call('PUT', '/wall', { columns: 2, rows: 1 });
    const { error, screen } = await listed(server, 'flagged', (entry) => entry.error);
    assert.deepEqual([error, screen], ['the wall has no screen "3"; choose 1 or 2', null]);
    await flagged.logged(/error: the wall has no screen "3"; choose 1 or 2/);
    await server.call('PUT', '/params/view.pattern', '"off"');
    assert.equal(psnr(await picture(server, 'flagged'), await picture(server, 'foyer')), Infinity);
  });

  await t.test('and one with no screen is identified by its own name', async () => {
    await server.call('PUT', '/params/view.pattern', '"identify"');
    const named = await picture(server, 'foyer');
    await server.call('PUT', '/wall', { columns: 1, rows: 1 });
    await listed(server, '2', (entry) => entry.screen === null);
    assert.notEqual(psnr(named, await picture(server, '2')), Infinity);
  });
});

test('the changes of a dragged slider land on every screen at the same show times', async (t) => {
  const server = await startShow(t, { 'time.scale': 0 });
  // A lead so long that even a busy machine delivers every change in time.
  await server.call('PUT', '/wall', { columns: 2, rows: 1, lead: 2, screens: [{ name: '2', delay: 0.2 }] });
  const far = await startProxy(t, server, { delayMs: () => 60 });
  const near = await join(t, server, { name: '1' });
  const viewers = [near, await join(t, server, { name: '2', url: far.url })];

  const client = await connect(server.url);
  const changes = [];
  for (let i = 0; i < 20; i++) {
    const { time } = await client.call('clock.now');
    const { rev } = await client.call('params.set', { values: { 'fresnel.scale': i / 10 } });
    const { start } = await client.notification('changed', (changed) => changed.rev === rev);
    assert.ok(start >= time + 2.2, 'the lead allows for the slowest display');
    changes.push({ rev, start });
    await near.advance(2);
  }
  await client.close();

  for (const viewer of viewers) {
    await viewer.frame((frame) => frame.rev === changes.at(-1).rev);
    for (const { show_time: time, rev } of await viewer.frames()) {
      if (changes.some(({ start }) => Math.abs(start - time) < 1e-6)) continue; // The log is rounded to that.
      const due = changes.findLast(({ start }) => start <= time);
      assert.ok(due ? rev === due.rev : rev < changes[0].rev, `screen ${viewer.name} had ${rev} at ${time}`);
    }
  }
});

test('a screen with a delay draws that far ahead', async (t) => {
  const server = await startShow(t, { 'time.scale': 0 });
  await server.call('PUT', '/wall', { columns: 1, rows: 1, screens: [{ name: '1', delay: 1 }] });
  const viewer = await join(t, server, { name: '1' });
  const now = monotonic();
  assert.ok((await viewer.advance(2)).monotonic >= now + 1);
});
