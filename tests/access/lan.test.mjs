// The server on one machine, and its clients on another.
import assert from 'node:assert/strict';
import dgram from 'node:dgram';
import { once } from 'node:events';
import net from 'node:net';
import { after, before, test } from 'node:test';
import WebSocket from 'ws';
import { assertRefused, head, run, until } from '../api/harness.mjs';
import { encode, message } from '../osc/harness.mjs';
import { connect } from '../support/rpc.mjs';
import { dataFolder, serverProgram, startServer } from '../support/server.mjs';
import { ask, assertKeepsSecret, bearer, makeCertificate, scanCode, startGuarded, tidewirectl } from './harness.mjs';
import { HOST, HOST_NAME, VISITORS, isolate, startHost } from './networks.mjs';

isolate();
let host;
before(async () => (host = await startHost()));
after(() => host.stop());

const startLan = (t, args = [], options = {}) =>
  startGuarded(t, { launcher: host.launcher, args: ['--lan', ...args], ...options });

const logged = async (server, pattern) => {
  await until(() => pattern.test(server.log()));
  return pattern.exec(server.log());
};

const oscPortOf = async (server) => Number((await logged(server, /OSCQuery are on [\d.]+:(\d+)/))[1]);

async function sendOsc(address, port, packet) {
  const socket = dgram.createSocket('udp4');
  await once(socket.bind({ address }), 'listening');
  await new Promise((resolve) => socket.send(encode(packet), port, HOST, resolve));
  socket.close();
}

test('without --lan no port can be reached from the network, token or not', async (t) => {
  for (const args of [[], ['--token', 'secret']]) {
    const server = await startServer(t, { launcher: host.launcher, args: ['--osc', '0', ...args] });
    for (const port of [server.port, await oscPortOf(server)])
      await assert.rejects(ask(`http://${HOST}:${port}/`, { token: 'secret' }), { code: 'ECONNREFUSED' });
    const desk = dgram.createSocket('udp4');
    t.after(() => desk.close());
    desk.connect(await oscPortOf(server), HOST, () => desk.send(encode(message('/wind/speed', 'f', 9))));
    assert.equal((await once(desk, 'error'))[0].code, 'ECONNREFUSED');
    assert.equal((await host.run('curl', '-s', '--noproxy', '*', `${server.url}/api/v1/health`)).stdout[0], '{');
  }
});

test('--lan prints a link and its QR code, which let a tablet in where nobody else gets', async (t) => {
  const server = await startLan(t, ['--osc', '0']);
  assert.equal(server.url, `http://${HOST}:${server.port}`);
  await until(() => /^panel: .*\n/m.test(server.output()));
  const link = /^panel: (.*)/m.exec(server.output())[1];
  assert.equal(scanCode(server.output()), link);
  assert.equal(link, `${server.url}/#token=${server.control}`);

  assert.match(String((await ask(link)).body), /<title>/);
  const tablet = await connect(server.url, { origin: server.url, headers: bearer(server.control) });
  assert.deepEqual(await tablet.call('params.set', { values: { 'wind.speed': 3 } }), { rev: 1 });
  for (const token of [undefined, 'wrong']) {
    assertRefused(await server.ask(token, 'PUT', '/params/wind.speed', '4'), 401, /token/);
    await assert.rejects(server.connect(token), /401/);
  }
  const posing = { Host: 'localhost', 'X-Forwarded-For': '127.0.0.1' };
  assertRefused(await ask(`${server.url}/api/v1/params`, { headers: posing }), 401, /token/);
  assertRefused(await server.ask(server.view, 'PUT', '/params/wind.speed', '4'), 403, /control/);
  assert.equal((await server.ask(server.view, 'GET', '/params/wind.speed')).body, 3);
  const local = await host.run('curl', '-s', '--noproxy', '*', `127.0.0.1:${server.port}/api/v1/params`);
  assert.equal(JSON.parse(local.stdout).error.code, 401);
  await assert.rejects(ask(`http://${HOST}:${await oscPortOf(server)}/`), { code: 'ECONNREFUSED' });
  await logged(server, new RegExp(`refused ${VISITORS[0]}: this server needs a token`));
  assertKeepsSecret(server.log(), server.control, server.view);
});

test("on a LAN the machine's own names are served, and neither another name nor another page", async (t) => {
  const server = await startLan(t, ['--allow-host', 'water.example']);
  const from = (Host, Origin = `http://${Host}`) =>
    ask(`${server.url}/api/v1/clock`, { token: server.control, headers: { Host, Origin } });
  for (const name of [HOST, HOST_NAME, `${HOST_NAME}.local`, 'water.example'])
    assert.equal((await from(`${name}:${server.port}`)).status, 200, name);
  for (const name of ['site.example', `${HOST_NAME}.site.example`, `${HOST}.site.example`])
    assertRefused(await from(name), 403, /Host/);
  assertRefused(await from(`${HOST}:${server.port}`, `http://${VISITORS[0]}:${server.port}`), 403, /Origin/);
});

test('rotating the control token stops a change that is on its way, and the new one is kept', async (t) => {
  const server = await startLan(t);
  const [lost, viewer] = [await server.connect(server.control), await server.connect(server.view)];
  lost.socket.pause();
  const slow = net.connect(server.port, HOST).on('error', () => {});
  slow.write(
    head('PUT', '/params/wind.speed', { ...bearer(server.control), 'Content-Length': 1, Expect: '100-continue' }),
  );
  await once(slow, 'data');

  const env = { TIDEWIRE_SERVER: server.url, TIDEWIRE_TOKEN: server.control };
  const token = (await tidewirectl(['token', 'rotate', 'control'], { env })).stdout.trim();
  slow.end('9');
  lost.notify('params.set', { values: { 'wind.speed': 9 } });
  lost.socket.resume();
  assert.equal(await lost.closed, 1008);
  await until(() => slow.closed);
  assert.equal((await viewer.call('params.get')).rev, 0);
  await assert.rejects(server.connect(server.control), /401/);

  await server.stop();
  const again = await startLan(t, [], { data: server.data });
  await until(() => again.output().includes(`#token=${token}\n`));
});

test('with TLS the link has an address or a name that the certificate holds', async (t) => {
  const [byAddress, byName] = await Promise.all(
    [`IP:${HOST}`, 'DNS:water.example'].map((each) => makeCertificate(each)),
  );
  const server = await startLan(t, byAddress.flags);
  const line = ['--server', `${server.url}/#token=${server.view}`, '--ca-file', byAddress.cert, 'clock'];
  assert.equal((await tidewirectl(line)).stderr, '');
  assert.match((await startLan(t, byName.flags)).url, /^https:\/\/water\.example:\d+$/);
});

test('a visitor who opens connections without end displaces only those, and locks nobody out', async (t) => {
  const server = await startLan(t, [], { launcher: [...host.launcher, 'prlimit', '--nofile=200'] });
  const viewer = await server.connect(server.view);
  const open = async (localAddress, text) => {
    const socket = net.connect({ port: server.port, host: HOST, localAddress }).on('error', () => {});
    t.after(() => socket.destroy());
    await once(socket.resume(), 'connect');
    socket.write(text);
    return socket;
  };
  const [start, rest] = head('GET', '/clock', bearer(server.view)).split(/(?=Authorization)/);
  const dawdler = await open(VISITORS[0], start);
  const flood = [];
  for (let i = 0; i < 400; i++) flood.push(await open(VISITORS[1], ['', 'GET /'][i % 2]));
  await until(() => flood.filter((socket) => !socket.closed).length < 50);

  dawdler.write(rest);
  assert.match(String(await once(dawdler, 'data')), /^HTTP\/1.1 200/);
  assert.equal(
    (await ask(`${server.url}/api/v1/clock`, { token: server.view, localAddress: VISITORS[1] })).status,
    200,
  );
  assert.ok(await viewer.call('clock.now'));
});

test('OSC and OSCQuery answer the allow-list and loopback, and nobody else', async (t) => {
  const server = await startLan(t, ['--osc', '0', '--osc-allow', `198.51.100.7, ${VISITORS[0]}/29`]);
  const [port, client] = [await oscPortOf(server), await server.connect(server.view)];
  await sendOsc(VISITORS[1], port, message('/fresnel/scale', 'f', 3));
  await logged(server, new RegExp(`refused ${VISITORS[1]}: it is not in --osc-allow`));
  await sendOsc(VISITORS[0], port, message('/wind/speed', 'f', 9));
  assert.deepEqual((await client.notification('changed')).values, { 'wind.speed': 9 });
  await host.run('oscsend', '127.0.0.1', String(port), '/wind/speed', 'f', '8');
  assert.equal((await client.notification('changed')).rev, 2);

  const tree = `http://${HOST}:${port}/wind/speed?VALUE`;
  assert.deepEqual((await ask(tree, { localAddress: VISITORS[0] })).body, { VALUE: [8] });
  assertRefused(await ask(tree, { localAddress: VISITORS[0], headers: { Host: 'site.example' } }), 403, /Host/);
  await assert.rejects(ask(tree, { localAddress: VISITORS[1] }), { code: 'ECONNRESET' });
  await assert.rejects(once(new WebSocket(`ws://${HOST}:${port}/`, { localAddress: VISITORS[1] }), 'open'));
  await once(new WebSocket(`ws://${HOST}:${port}/`, { localAddress: VISITORS[0] }), 'open');
});

test('a wrong allow-list is refused as wrong usage', async () => {
  for (const [args, stderr] of [
    ...['desk', '10.0.0', '10.0.0.1/33', '10.0.0.1/', '::1', ''].map((entry) => [
      ['--osc', '0', '--osc-allow', `10.0.0.2,${entry}`],
      new RegExp(`--osc-allow: expected .* but got "${entry}"`),
    ]),
    [['--osc-allow', '10.0.0.1'], /needs --osc/],
  ])
    await assert.rejects(run(serverProgram, ['--data', dataFolder(), ...args]), { code: 2, stderr });
});
