// What the API tests share: raw sockets, curl, and checks of refusals.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { connect } from '../support/rpc.mjs';

export const MIB = 1 << 20;

export const run = promisify(execFile);

/** Resolves to curl's stdout and stderr. */
export const curl = (...args) => run('curl', ['--silent', '--show-error', '--noproxy', '*', ...args]);

export async function until(condition) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(20))
    assert.ok(Date.now() < deadline, `gave up waiting for ${condition}`);
}

export async function openSocket(server) {
  const socket = net.connect({ port: server.port, host: '127.0.0.1', noDelay: true });
  await once(socket, 'connect');
  return socket;
}

/** A request's head, for a route below /api/v1. */
export const head = (verb, route, headers = {}) =>
  `${verb} /api/v1${route} HTTP/1.1\r\n` +
  Object.entries({ Host: 'localhost', ...headers })
    .map(([name, value]) => `${name}: ${value}\r\n`)
    .join('') +
  '\r\n';

/** Reads until the server closes the connection. */
export async function readReply(socket) {
  let text = '';
  for await (const piece of socket.setEncoding('utf8')) text += piece;
  const body = text.split('\r\n\r\n')[1];
  return { text, status: Number(text.split(' ')[1]), body: body ? JSON.parse(body) : undefined };
}

/** Sends `request` exactly as it is. */
export async function rawRequest(server, request) {
  const socket = await openSocket(server);
  socket.write(request);
  return readReply(socket);
}

export function assertRefused({ status, body }, expectedStatus, cause) {
  assert.equal(status, expectedStatus, body?.error?.message);
  assert.equal(body.error.code, expectedStatus);
  assert.match(body.error.message, cause);
}

/** A client that has joined as a viewer, with the `name` that it was given. */
export async function joinViewer(server, name, instance, options) {
  const client = await connect(server.url, options);
  return Object.assign(client, await client.call('viewer.join', { name, instance }));
}

export const viewerNames = async (server) => (await server.get('/viewers')).map(({ name }) => name);
