import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { test } from 'node:test';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { MIB, assertRefused, head, openSocket, rawRequest } from './harness.mjs';

const entryOf = (name, bytes) => ({
  name,
  size: bytes.length,
  sha256: createHash('sha256').update(bytes).digest('hex'),
});

test('an asset comes back byte for byte, and clients follow the list', async (t) => {
  const server = await startServer(t);
  const client = await connect(server.url);
  const name = '<b>Öl & "Wasser".glb';
  const route = `/assets/${encodeURIComponent(name)}`;
  for (const bytes of [randomBytes(3 * MIB + 1), Buffer.from('<script>')]) {
    assert.deepEqual(await server.call('PUT', route, bytes), entryOf(name, bytes));
    assert.deepEqual((await client.notification('changed')).assets, [entryOf(name, bytes)]);
    const { body, headers } = await server.request('GET', route);
    assert.ok(body.equals(bytes));
    assert.equal(headers.get('content-type'), 'application/octet-stream');
    assert.equal((await server.request('HEAD', route)).headers.get('content-length'), String(bytes.length));
  }
  assert.deepEqual((await connect(server.url)).state.assets, await server.get('/assets'));
  await server.call('DELETE', route);
  assert.deepEqual((await client.notification('changed')).assets, []);
  assertRefused(await server.request('GET', route), 404, /no asset called/);
  assertRefused(await server.request('DELETE', route), 404, /no asset called/);
});

test('a refused or cut-off upload leaves the old asset', async (t) => {
  const server = await startServer(t);
  await server.call('PUT', '/assets/a', 'old');
  const oversized = await openSocket(server);
  oversized.write(head('PUT', '/assets/a', { 'Content-Length': 256 * MIB + 1 }));
  assert.match(String(await once(oversized, 'data')), /^HTTP\/1.1 413.*limit of 256 MiB/s);
  oversized.destroy();
  const cutOff = await openSocket(server);
  cutOff.end(`${head('PUT', '/assets/a', { 'Content-Length': 10 })}new`).resume();
  await once(cutOff, 'close');
  assertRefused(await server.request('PUT', '/assets/a', ''), 422, /empty/);
  assertRefused(await server.request('PUT', `/assets/${'a'.repeat(65)}`, 'x'), 422, /65 characters/);
  const form = head('PUT', '/assets/a', { 'Content-Type': 'multipart/form-data; boundary=x', 'Content-Length': 1 });
  assertRefused(await rawRequest(server, `${form}x`), 400, /not a form/);
  assert.equal(String(await server.get('/assets/a')), 'old');
});

test('a download outlives the deleting of its asset, and a stalled one delays nobody', async (t) => {
  const server = await startServer(t);
  const bytes = Buffer.alloc(24 * MIB, randomBytes(1001));
  await server.call('PUT', '/assets/big', bytes);
  const socket = await openSocket(server);
  socket.write(head('GET', '/assets/big'));
  await once(socket, 'readable');
  await server.call('DELETE', '/assets/big');
  const pieces = [];
  for await (const piece of socket) pieces.push(piece);
  assert.ok(Buffer.concat(pieces).subarray(-bytes.length).equals(bytes));
});

test('an asset parameter holds a name as it was typed', async (t) => {
  const server = await startServer(t);
  await server.call('PUT', '/looks/own', { 'Scene.Model': ' Boot 7.GLB ' });
  await server.call('POST', '/looks/own/apply');
  assert.equal(await server.get('/params/scene.model'), 'Boot 7.GLB');
  assertRefused(await server.request('PATCH', '/params', { 'scene.model': 'a/b' }), 422, /an asset's name/);
});

test('clients get each ripple once, and one that joins gets the newest 128', async (t) => {
  const server = await startServer(t);
  const client = await connect(server.url);
  await server.call('POST', '/ripples', { x: 1, z: -2 });
  const [{ scene_time: birth, ...first }] = (await client.notification('changed')).ripples;
  assert.deepEqual(first, { x: 1, z: -2, strength: 1, radius: 0.1 });
  assert.ok(birth >= client.state.time && birth <= (await client.call('clock.now')).time);
  for (let x = 0; x < 130; x++) client.notify('ripples.add', { x, z: 0, strength: 2 });
  const heard = [];
  while (heard.at(-1)?.x !== 129) heard.push(...(await client.notification('changed')).ripples);
  assert.deepEqual((await connect(server.url)).state.ripples, heard.slice(-128));
  assert.equal(heard.at(-128).x, 2);
  assertRefused(await server.request('POST', '/ripples', { x: 1 }), 422, /z must be a number.*nothing/);
  assertRefused(await server.request('POST', '/ripples', { x: 1, z: 1, radius: 9 }), 422, /radius.*0.02 to 5/);
});
