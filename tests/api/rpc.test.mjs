// JSON-RPC 2.0, mostly by the examples in its specification.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { MIB } from './harness.mjs';

const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params });
const setWind = (id, speed) => request(id, 'params.set', { values: { 'wind.speed': speed } });
const outcome = ({ id, error }) => [id, error?.code];

async function start(t) {
  const client = await connect((await startServer(t)).url);
  client.answer = () => client.take((message) => !message.method);
  client.exchange = (message) => {
    client.socket.send(typeof message === 'string' || Buffer.isBuffer(message) ? message : JSON.stringify(message));
    return client.answer();
  };
  return client;
}

test('an id of any kind comes back exactly', async (t) => {
  const client = await start(t);
  for (const id of [0, -1.5, Number.MAX_SAFE_INTEGER, '', 'Ö', null]) {
    const answer = await client.exchange(request(id, 'wall.get'));
    assert.deepEqual(answer, { jsonrpc: '2.0', id, result: null });
  }
});

test('each kind of wrong request has its code and cause, and the connection lives on', async (t) => {
  const client = await start(t);
  for (const [message, id, code, cause] of [
    ['{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', null, -32700, /line 1, column \d+/],
    ['', null, -32700, /ends early/],
    [Buffer.from('"\xff"', 'latin1'), null, -32700, /UTF-8/],
    ['['.repeat(33) + ']'.repeat(33), null, -32700, /limit of 32/],
    ['{"jsonrpc": "2.0", "method": 1, "params": "bar"}', null, -32600, /method/],
    ['{"jsonrpc": "2.0", "method": "clock.now", "id": 1e999}', null, -32600, /id/],
    ['7', null, -32600, /object/],
    ['[]', null, -32600, /batch/],
    [{ id: 1, method: 'clock.now' }, 1, -32600, /jsonrpc/],
    [request({}, 'clock.now'), null, -32600, /id/],
    [request(2, 'clock.now', 'bar'), 2, -32600, /params/],
    [request(3, 'param.set'), 3, -32601, /"param.set".*"params.set"/],
    [request(4, 'params.get', ['wind.speed']), 4, -32602, /by name/],
    [request(5, 'params.set', { value: {} }), 5, -32602, /"value"/],
    [request(6, 'params.set'), 6, -32602, /values/],
    [request(7, 'params.get', { keys: 'wind.speed' }), 7, -32602, /list/],
    [request(8, 'looks.get', { name: 5 }), 8, -32602, /name must be text/],
  ]) {
    const answer = await client.exchange(message);
    assert.deepEqual(outcome(answer), [id, code], answer.error?.message);
    assert.match(answer.error.message, cause);
    assert.equal('result' in answer, false);
  }
  for (const params of [undefined, null, [], {}]) assert.equal((await client.call('params.get', params)).rev, 0);
});

test('a request without an id is carried out and never answered, even when it fails', async (t) => {
  const client = await start(t);
  client.notify('foobar');
  client.socket.send(JSON.stringify(setWind(undefined, -1)));
  client.socket.send(JSON.stringify([setWind(undefined, 3), setWind(undefined, 4)]));
  const { result } = await client.exchange(request(1, 'params.get', { keys: ['wind.speed'] }));
  assert.deepEqual(result, { rev: 2, values: { 'wind.speed': 4 } });
});

test('a batch is answered in one list, each request on its own', async (t) => {
  const client = await start(t);
  const batch = [setWind('1', 3), setWind(undefined, 4), { foo: 'boo' }, request('5', 'foo.get'), 1, setWind('9', 5)];
  const answers = await client.exchange(batch);
  assert.deepEqual(answers.map(outcome), [
    ['1', undefined],
    [null, -32600],
    ['5', -32601],
    [null, -32600],
    ['9', undefined],
  ]);
  assert.deepEqual(answers[4].result, { rev: 3 });
});

test('a batch is limited in its length and in the size of its answers', async (t) => {
  const client = await start(t);
  const tooLong = await client.exchange(Array.from({ length: 1001 }, (_, id) => setWind(id, 1)));
  assert.match(tooLong.error.message, /1 to 1000 requests/);
  const answers = await client.exchange(Array.from({ length: 1000 }, (_, id) => request(id, 'schema.get')));
  assert.ok(answers[0].result.params);
  assert.match(answers[999].error.message, /not run.*4 MiB/);
  assert.equal((await client.call('params.get')).rev, 0);
});

test('a message in fragments is read whole, with a character split and the last fragment empty', async (t) => {
  const client = await start(t);
  for (const byte of Buffer.from(JSON.stringify(setWind('€', 3))))
    client.socket.send(Buffer.of(byte), { binary: false, fin: false });
  client.socket.ping();
  client.socket.send('', { fin: true });
  assert.deepEqual(await client.answer(), { jsonrpc: '2.0', id: '€', result: { rev: 1 } });
});

test('a message of 1 MiB is read, and a byte more is refused', async (t) => {
  const client = await start(t);
  assert.deepEqual((await client.exchange(JSON.stringify(setWind(1, 3)).padEnd(MIB))).result, { rev: 1 });
  const answer = await client.exchange(JSON.stringify(setWind(2, 4)).padEnd(MIB + 1));
  assert.deepEqual(outcome(answer), [null, -32600]);
  assert.match(answer.error.message, /limit of 1 MiB/);
  assert.equal((await client.call('params.get')).rev, 1);
});

test('text that is not UTF-8 closes that connection alone, as RFC 6455 asks', async (t) => {
  const server = await startServer(t);
  const [client, bystander] = [await connect(server.url), await connect(server.url)];
  client.socket.send(Buffer.of(0x22, 0xff, 0x22), { binary: false });
  assert.equal(await client.closed, 1007);
  assert.equal((await bystander.call('health.get')).status, 'ok');
});
