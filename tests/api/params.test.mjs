import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { assertRefused, joinViewer } from './harness.mjs';

test('the schema, the values and the first state agree', async (t) => {
  const server = await startServer(t);
  const { params } = await server.get('/schema');
  const defaults = Object.fromEntries(params.map((param) => [param.key, param.default]));
  assert.deepEqual(await server.get('/params'), defaults);
  const client = await connect(server.url);
  const { protocol, rev, values } = client.state;
  assert.deepEqual({ protocol, rev, values }, { protocol: 1, rev: 0, values: defaults });
  assert.deepEqual(await client.call('params.get'), { rev: 0, values: defaults });
  const { label, min, max } = params.find(({ key }) => key === 'fresnel.scale');
  assert.deepEqual([label, min, max], ['Fresnel scale', 0, 4]);
});

test('a change by either transport reaches every client', async (t) => {
  const server = await startServer(t);
  const clients = [await connect(server.url), await connect(server.url)];
  for (const [index, [change, values]] of [
    [() => server.call('PUT', '/params/waves.model', '"flat"'), { 'waves.model': 'flat' }],
    [
      () => server.call('PATCH', '/params', { absorption: { rgb: [0.35, 0, 10] } }),
      { 'absorption.rgb': [0.35, 0, 10] },
    ],
    [() => clients[0].call('params.set', { values: { 'wind.speed': 0.1 + 0.2 } }), { 'wind.speed': 0.1 + 0.2 }],
  ].entries()) {
    const rev = index + 1;
    assert.deepEqual(await change(), { rev });
    for (const client of clients) {
      const changed = await client.notification('changed');
      assert.deepEqual([changed.rev, changed.values], [rev, values]);
      assert.deepEqual(await client.call('params.get', { keys: Object.keys(values) }), { rev, values });
    }
  }
});

test('a change with one wrong value names it, changes nothing and disturbs nobody', async (t) => {
  const server = await startServer(t);
  const [sender, bystander] = [await connect(server.url), await connect(server.url)];
  for (const [member, cause] of [
    ['"fresnel.scal": 1', /"fresnel.scal".*"fresnel.scale"/],
    ['"fresnel.scale": "1"', /fresnel.scale must be a number from 0 to 4, but got "1"/],
    ['"fresnel.scale": 4.01', /fresnel.scale.*4\.01/],
    ['"fresnel.scale": 1e999', /fresnel.scale.*not finite/],
    ['"absorption.rgb": [1, 2]', /absorption.rgb must be 3 numbers/],
    ['"waves.model": "wild"', /waves.model.*noise.*"wild"/],
    ['"wind.speed": 28', /given twice/],
  ]) {
    const values = `{"wind.speed": 29, ${member}}`;
    assertRefused(await server.request('PATCH', '/params', values), 422, cause);
    sender.socket.send(`{"jsonrpc": "2.0", "id": 1, "method": "params.set", "params": {"values": ${values}}}`);
    const { error } = await sender.take();
    assert.equal(error.code, -32602);
    assert.match(error.message, cause);
  }
  assertRefused(await server.request('PATCH', '/params', '{"wind.speed": 29} x'), 400, /column 20/);
  assertRefused(await server.request('PUT', '/params/wind.speed?fade=-1', 29), 422, /fade must be/);
  assertRefused(await server.request('PUT', '/params/wind.speed?ease=wild', 29), 422, /linear, smooth.*"wild"/);
  assertRefused(await server.request('GET', '/params/wind.sped'), 422, /"wind.speed"/);
  assert.deepEqual(await bystander.call('params.get'), { rev: 0, values: bystander.state.values });
  assert.deepEqual(bystander.inbox, []);
});

test('a fade is announced by its end value, and read as it stands on the show clock', async (t) => {
  const server = await startServer(t);
  const client = await connect(server.url);
  await server.call('PUT', '/params/wind.speed', 0);
  await server.call('PUT', '/params/wind.speed?fade=3000&ease=linear', 30);
  const { start, values } = await client.notification('changed', ({ rev }) => rev === 2);
  assert.equal(values['wind.speed'], 30);
  const before = await client.call('clock.now');
  const speed = await server.get('/params/wind.speed');
  const after = await server.get('/clock');
  assert.ok((before.time - start) / 100 < speed && speed < (after.time - start) / 100);
});

test('the clock gives the date beside show time', async (t) => {
  const client = await connect((await startServer(t)).url);
  const before = Date.now();
  const { time, system } = await client.call('clock.now');
  assert.ok(time > client.state.time);
  assert.ok(before <= system * 1000 && system * 1000 <= Date.now() + 1);
});

test('an override is for one viewer, outlives its connection, and can be cleared', async (t) => {
  const server = await startServer(t);
  await server.call('PATCH', '/params', { 'wind.speed': 1, 'camera.yaw': 2 });
  const viewer = await joinViewer(server, 'left');
  const own = { 'wind.speed': 11, 'camera.yaw': 12 };
  await server.call('PATCH', '/params?viewer=left', own);
  const { values, overrides } = await viewer.notification('changed');
  assert.deepEqual([values, overrides.left.values], [{}, own]);
  assert.equal(await server.get('/params/wind.speed?viewer=left'), 11);
  assert.equal(await server.get('/params/wind.speed'), 1);
  assertRefused(await server.request('PUT', '/params/time.scale?viewer=left', 2), 422, /time.scale is shared/);

  await viewer.close();
  const again = await joinViewer(server, 'left');
  assert.deepEqual(again.state.overrides.left.values, own);
  await server.call('DELETE', '/overrides/left/wind.speed');
  assert.deepEqual((await again.notification('changed')).overrides.left.values, { 'wind.speed': null });
  assert.deepEqual(await server.get('/overrides'), { left: { 'camera.yaw': 12 } });
  await server.call('DELETE', '/overrides/left');
  assert.deepEqual(await again.call('overrides.list'), {});
  assert.equal(await server.get('/params/camera.yaw?viewer=left'), 2);
});

test('on a wall a change starts a lead ahead, and its author reads it back at once', async (t) => {
  const server = await startServer(t);
  const client = await connect(server.url);
  assert.equal(await server.get('/wall'), null);
  await server.call('PUT', '/wall', { columns: 2, rows: 1, lead: 0.5 });
  const { wall } = await client.notification('changed');
  assert.deepEqual(wall.screens, [{ name: '1' }, { name: '2' }]);
  assert.deepEqual(await server.get('/wall'), wall);

  const { time } = await client.call('clock.now');
  await client.call('params.set', { values: { 'wind.speed': 29 } });
  assert.equal(await server.get('/params/wind.speed'), 29);
  const { start, tracks } = await client.notification('changed');
  assert.ok(start >= time + 0.5);
  assert.deepEqual(tracks['wind.speed'].at(-1), { start, to: 29 });

  await server.call('DELETE', '/wall');
  assert.equal((await client.notification('changed')).wall, null);
});

test('a wrong wall is refused with the reason, and the wall that stood stays', async (t) => {
  const server = await startServer(t);
  const client = await connect(server.url);
  const screen = { name: 'front', bottom_left: [-1, -1, -1], bottom_right: [1, -1, -1], top_left: [-1, 1, -1] };
  await client.call('wall.set', { screens: [screen] });
  const standing = await server.get('/wall');
  for (const [screens, cause] of [
    [[{ ...screen, top_left: [3, -1, -1] }], /"front".*flat/],
    [[{ ...screen, top_left: [-1, -3, -1] }], /"front".*cross/],
    [[screen, screen], /"front".*repeated/],
  ]) {
    assertRefused(await server.request('PUT', '/wall', { screens }), 422, cause);
    await assert.rejects(client.call('wall.set', { screens }), { code: -32602, message: cause });
  }
  assertRefused(await server.request('PUT', '/wall'), 400, /ends early/);
  await assert.rejects(client.call('wall.set'), { code: -32602 });
  assert.deepEqual(await client.call('wall.get'), standing);
});

test('a wall is read as an editor saved it', async (t) => {
  const server = await startServer(t);
  await server.call('PUT', '/wall', Buffer.from('\ufeff{\r\n"Columns": "3", " ROWS ": 2\r\n}', 'utf16le'));
  assert.equal((await server.get('/wall')).screens.length, 6);
});
