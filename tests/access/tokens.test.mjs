// Where tokens come from, how they are kept and rotated, and the programs that carry them.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { chmod, mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { test } from 'node:test';
import { assertRefused, head, openSocket, run, until } from '../api/harness.mjs';
import { dataFolder, serverProgram, startServer } from '../support/server.mjs';
import { GIVEN_TOKEN, assertKeepsSecret, bearer, keptTokens, scanCode, startGuarded, tidewirectl } from './harness.mjs';

const modeOf = async (file) => (await stat(file)).mode & 0o777;

test('tokens are random, private and kept, and a given one is neither written down nor left on show', async (t) => {
  const [server, other] = await Promise.all([startGuarded(t), startGuarded(t)]);
  const kept = await keptTokens(server.data);
  const all = [kept, await keptTokens(other.data)].flatMap(({ control, view }) => [control, view]);
  assert.equal(new Set(all.filter((token) => /^[0-9a-f]{32}$/.test(token))).size, 4);
  assert.equal(await modeOf(path.join(server.data, 'tokens')), 0o600);
  assertRefused(await server.ask(kept.control, 'GET', '/params'), 401, /wrong/);
  assertKeepsSecret(await readFile(`/proc/${server.pid}/cmdline`, 'utf8'), GIVEN_TOKEN);

  await server.stop();
  await chmod(path.join(server.data, 'tokens'), 0o644);
  const again = await startGuarded(t, { data: server.data, args: [], env: { TIDEWIRE_TOKEN: 'from-outside' } });
  assert.deepEqual(await keptTokens(server.data), kept);
  assert.equal((await again.ask('from-outside', 'PUT', '/params/wind.speed', '3')).status, 200);
  assert.equal(await modeOf(path.join(server.data, 'tokens')), 0o600);
  await until(() => /warning: other users had access/.test(again.log()));
});

test('the data folder is made where XDG says, for its owner alone', async () => {
  for (const [variable, below] of [
    ['XDG_DATA_HOME', 'tidewire'],
    ['HOME', '.local/share/tidewire'],
  ]) {
    const base = path.join(dataFolder(), 'new');
    const started = run(serverProgram, ['--port', '0', '--token', 't'], { env: { [variable]: base } });
    await once(started.child.stdout, 'data');
    started.child.kill();
    await started;
    assert.equal(await modeOf(path.join(base, below)), 0o700);
    assert.ok((await keptTokens(path.join(base, below))).view);
  }
});

test('a damaged file of tokens stops the server, is left alone, and is not quoted', async () => {
  for (const [text, cause] of [
    ['{"control": "secret", "view": secret}', /not JSON/],
    ['', /not JSON/],
    ['{"control": "secret"}', /no "view" token/],
    ['{"control": "", "view": "secret"}', /no "control" token/],
    ['{"control": "secret", "view": "secret"}', /the same/],
    ['{"control": "secret word", "view": "v"}', /control token: must be/],
    ['{"version": 2, "control": "secret", "view": "v"}', /newer/],
    ['{"control": "secret", "view": "t"}', /is this server's view token/],
  ]) {
    const data = dataFolder();
    await writeFile(path.join(data, 'tokens'), text, { mode: 0o600 });
    const { code, stderr } = await run(serverProgram, ['--port', '0', '--data', data, '--token', 't']).catch((e) => e);
    assert.equal(code, 1, text);
    assert.match(stderr, cause);
    assertKeepsSecret(stderr, 'secret');
    assert.equal(await readFile(path.join(data, 'tokens'), 'utf8'), text);
  }
});

test('wrong usage names the cause and never the token', async () => {
  for (const [args, cause] of [
    [['--token', ''], /empty/],
    [['--token', 'secret word'], /without spaces/],
    [['--tokne=secret'], /"--tokne"/],
    [['--tls-cert', 'cert.pem'], /go together/],
    [['--allow-host', 'http://stage/#token=secret'], /one DNS name/],
  ]) {
    const { code, stderr } = await run(serverProgram, ['--port', '0', '--data', dataFolder(), ...args]).catch((e) => e);
    assert.equal(code, 2);
    assert.match(stderr, cause);
    assertKeepsSecret(stderr, 'secret');
  }
});

test('rotating a token ends all that used it, spares the rest, and outlasts a kill', async (t) => {
  const server = await startGuarded(t);
  const [viewer, panel] = [await server.connect(server.view), await server.connect(server.control)];
  await viewer.call('viewer.join', { name: 'left' });
  const waiting = await openSocket(server);
  waiting
    .resume()
    .on('error', () => {})
    .write(head('GET', '/viewers/left/frame.png', bearer(server.view)));
  await viewer.notification('frame.request');

  const { token } = (await server.ask(server.control, 'POST', '/tokens/view/rotate')).body;
  assert.equal(await viewer.closed, 1008);
  await until(() => waiting.closed);
  assertRefused(await server.ask(server.view, 'GET', '/params'), 401, /rotated/);
  assert.equal((await server.connect(token)).state.role, 'view');
  assert.deepEqual(await panel.call('params.set', { values: { 'wind.speed': 3 } }), { rev: 1 });
  assertRefused(await server.ask(server.control, 'POST', '/tokens/control/rotate'), 403, /--token/);
  assertRefused(await server.ask(server.control, 'POST', `/tokens/${token}/rotate`), 422, /control or view$/);
  assertKeepsSecret(server.log(), token, server.view);

  await server.kill();
  assert.equal((await startGuarded(t, { data: server.data })).view, token);
});

test('a rotation that cannot be saved changes nothing', async (t) => {
  const server = await startGuarded(t);
  const viewer = await server.connect(server.view);
  await mkdir(path.join(server.data, 'tokens.new'));
  assertRefused(await server.ask(server.control, 'POST', '/tokens/view/rotate'), 503, /stays as it was: cannot write/);
  assert.ok(await viewer.call('clock.now'));
  assert.equal((await keptTokens(server.data)).view, server.view);
});

test('tidewirectl shows, pairs and rotates tokens, and takes a link as the address', async (t) => {
  const server = await startGuarded(t);
  const env = { TIDEWIRE_SERVER: server.url, TIDEWIRE_TOKEN: server.control };
  const ok = async (...args) => {
    const { status, stdout, stderr } = await tidewirectl(args, { env });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  assert.equal(await ok('token', 'get', 'view'), `${server.view}\n`);
  assert.match(await ok('tokens'), new RegExp(`^view +${server.view} +${server.url}/#token=${server.view}$`, 'm'));
  const link = scanCode(await ok('token', 'pair'));
  assert.equal(link, `${server.url}/#token=${encodeURIComponent(server.control)}`);
  assert.equal((await tidewirectl(['--server', link, 'set', 'wind.speed=3'])).status, 0);
  assert.equal(await ok('token', 'rotate', 'view'), `${(await keptTokens(server.data)).view}\n`);

  const open = await startServer(t);
  for (const [args, status, cause] of [
    [['--token', (await keptTokens(server.data)).view, 'set', 'wind.speed=4'], 1, /needs the control token/],
    [['--token', server.view, 'get'], 1, /wrong, or has been rotated/],
    [['--token', '', 'watch'], 1, /needs a token/],
    [['token', 'rotate', server.view], 2, /control or view/],
    [['--server', open.url, 'token', 'pair'], 1, /no tokens/],
  ]) {
    const result = await tidewirectl(args, { env });
    assert.equal(result.status, status);
    assert.match(result.stderr, cause);
    assertKeepsSecret(result.stderr, server.view, server.control);
  }
});
