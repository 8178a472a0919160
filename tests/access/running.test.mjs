// Metrics, the log, and stopping.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import parseMetrics from 'parse-prometheus-text-format';
import { head, openSocket, readReply, until } from '../api/harness.mjs';
import { ask, bearer, startGuarded } from './harness.mjs';

test("/metrics gives clients, changes, refusals and each viewer's figures, under its exact name", async (t) => {
  const server = await startGuarded(t);
  const name = 'Öl "a"\\n} 1';
  const [viewer, panel] = [await server.connect(server.view), await server.connect(server.control)];
  await viewer.call('viewer.join', { name });
  await viewer.call('viewer.report', { fps: 59.94, clock_error_ms: 0.25, error: 'no such screen' });
  for (const speed of [1, 2, 3]) await panel.call('params.set', { values: { 'wind.speed': speed } });
  await server.ask('wrong', 'GET', '/params');

  const { headers, body } = await ask(`${server.url}/metrics`, { token: server.view });
  assert.match(headers['content-type'], /^text\/plain; version=0\.0\.4/);
  const families = Object.fromEntries(parseMetrics(String(body)).map((family) => [family.name, family]));
  for (const { name, help, type } of Object.values(families))
    assert.deepEqual([help.length > 0, type], [true, name.endsWith('_total') ? 'COUNTER' : 'GAUGE'], name);
  const value = (family, labels) =>
    Number(families[`tidewire_${family}`].metrics.find((each) => Object.values(each.labels ?? {})[0] === labels).value);
  assert.deepEqual([value('clients'), value('viewers'), value('changes_total')], [2, 1, 3]);
  assert.deepEqual([value('refusals_total', 'token'), value('refusals_total', 'origin')], [1, 0]);
  assert.deepEqual(
    ['fps', 'clock_error_seconds', 'error'].map((figure) => value(`viewer_${figure}`, name)),
    [59.94, 0.00025, 1],
  );

  await viewer.close();
  await until(async () => !String((await server.ask(server.view, 'GET', '/metrics')).body).includes('viewer='));
});

test('each event is one line with a level, whatever a client sends', async (t) => {
  const server = await startGuarded(t);
  const viewer = await server.connect(server.view);
  await viewer.call('viewer.join', { name: '%s%n <b>' });
  await assert.rejects(viewer.call('viewer.join', { name: 'a\ntidewire-server: error: forged' }));
  const socket = await openSocket(server);
  socket.write(head('GET', '/health', { Host: '\x1b[2J\x0b\x7f' }));
  await readReply(socket);
  await server.stop();
  for (const line of server.log().trimEnd().split('\n'))
    assert.match(line, /^tidewire-server: (info|warning): [ -~]+$/);
  for (const event of ['viewer "%s%n <b>" joined', 'refused 127.0.0.1: the Host "?[2J??"', 'stopping on SIGTERM'])
    assert.ok(server.log().includes(event), server.log());
});

test('SIGTERM bids clients farewell, lets a request under way finish, and waits for nobody for ever', async (t) => {
  const server = await startGuarded(t);
  const [client, frozen] = [await server.connect(server.view), await server.connect(server.view)];
  frozen.socket.pause();
  t.after(() => frozen.socket.terminate());
  await client.call('viewer.join', { name: 'left' });
  const frame = server.ask(server.view, 'GET', '/viewers/left/frame.png');
  await client.notification('frame.request');
  const unfinished = (await openSocket(server)).on('error', () => {});
  unfinished.write(head('PUT', '/wall', { ...bearer(server.control), 'Content-Length': 9, Expect: '100-continue' }));
  await once(unfinished, 'data');

  await server.stop();
  assert.equal(await client.closed, 1001);
  assert.equal((await frame).status, 503);
});
