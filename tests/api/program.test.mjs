import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { connect } from '../support/rpc.mjs';
import { serverProgram, startServer } from '../support/server.mjs';
import { assertRefused, head, joinViewer, openSocket, rawRequest, run, until } from './harness.mjs';

test('--help and --version print to stdout', async () => {
  assert.match((await run(serverProgram, ['--help'])).stdout, /^Usage: tidewire-server.*--port/s);
  assert.match((await run(serverProgram, ['--version'])).stdout, /^tidewire-server \d+\.\d+\.\d+\n$/);
});

test('wrong usage gives one line that names the cause, and status 2', async () => {
  for (const [args, cause] of [
    [['--prot', '1'], '"--prot"'],
    [['-xy'], '"-xy"'],
    [['--port'], '--port needs a value'],
    [['--port', '65536'], '"65536"'],
    [['--port=80x'], '"80x"'],
    [['7420'], '"7420"'],
  ])
    await assert.rejects(run(serverProgram, args), { code: 2, stdout: '', stderr: new RegExp(`^.*${cause}.*\n$`) });
});

test('a port in use gives one line and status 1', async (t) => {
  const { port } = await startServer(t);
  const stderr = new RegExp(`^.*127.0.0.1:${port}: Address already in use\n$`);
  await assert.rejects(run(serverProgram, ['--port', port]), { code: 1, stdout: '', stderr });
});

test('it listens on loopback and nowhere else', async (t) => {
  const server = await startServer(t);
  const port = server.port.toString(16).toUpperCase().padStart(4, '0');
  const tables = await Promise.all(['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'utf8').catch(String)));
  const listening = [...tables.join().matchAll(new RegExp(`(\\w+):${port} 0+:0000 0A`, 'g'))];
  assert.deepEqual(
    listening.map(([, address]) => address),
    ['0100007F'],
  );
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`${signal} ends it cleanly in the midst of work, and frees the port`, async (t) => {
    const server = await startServer(t);
    const [viewer] = [await joinViewer(server, 'left'), await joinViewer(server, 'left')];
    const unfinished = await openSocket(server);
    unfinished.on('error', () => {}).write(head('PUT', '/wall', { 'Content-Length': 100 }) + '{');
    const frame = server.request('GET', '/viewers/left/frame.png').catch(() => ({}));
    await viewer.notification('frame.request');

    await server.stop(signal);
    await viewer.closed;
    assert.notEqual((await frame).status, 200);
    unfinished.destroy();
    assert.equal((await (await startServer(t, { port: server.port })).get('/health')).status, 'ok');
  });
}

test('numbers are right under a locale with a decimal comma', async (t) => {
  const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-locale-'));
  t.after(() => rm(folder, { recursive: true }));
  await run('localedef', ['-i', 'de_DE', '-f', 'ISO-8859-1', path.join(folder, 'de_DE')]);
  const env = { LOCPATH: folder, LC_ALL: 'de_DE' };
  assert.equal((await run('locale', ['decimal_point'], { env: { ...process.env, ...env } })).stdout, ',\n');

  const server = await startServer(t, { env });
  const client = await connect(server.url);
  await server.call('PUT', '/params/fresnel.scale', '0.35');
  assert.match((await rawRequest(server, head('GET', '/params/fresnel.scale'))).text, /\r\n0\.35$/);
  await server.call('PUT', '/params/wind.speed?fade=1000.5', '2.5');
  const { tracks } = await client.notification('changed', ({ values }) => values['wind.speed'] === 2.5);
  assert.equal(tracks['wind.speed'].at(-1).duration, 1000.5);
  assertRefused(await server.request('PUT', '/params/fresnel.scale', '4.5'), 422, /but got 4\.5/);
});

test('a connection past the limit is told so, and there is room again once one closes', async (t) => {
  const server = await startServer(t);
  const first = await connect(server.url);
  const idle = [];
  t.after(() => idle.forEach((socket) => socket.destroy()));
  while (idle.length < 1998) idle.push(...(await Promise.all(Array.from({ length: 54 }, () => openSocket(server)))));
  const last = await connect(server.url);

  assertRefused(await server.request('GET', '/health'), 503, /limit of 2000 connections/);
  await assert.rejects(connect(server.url), /503/);
  assert.equal((await first.call('health.get')).status, 'ok');
  await last.close();
  await until(async () => (await server.request('GET', '/health')).status === 200);
});

test('with few descriptors it says so, and turns connections away instead of running out', async (t) => {
  const server = await startServer(t, { launcher: ['prlimit', '--nofile=70'] });
  await until(() => /room for only 6 connections/.test(server.log()));
  const client = await connect(server.url);
  const crowd = await Promise.all(Array.from({ length: 100 }, () => openSocket(server)));
  t.after(() => crowd.forEach((socket) => socket.destroy()));
  crowd.forEach((socket) => socket.resume());
  await until(() => crowd.filter((socket) => socket.closed).length >= 100 - 70);
  assert.equal((await client.call('health.get')).status, 'ok');
});
