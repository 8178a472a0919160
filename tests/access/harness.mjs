// What the access tests share: servers that ask for tokens, requests that carry them, and certificates.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import http from 'node:http';
import https from 'node:https';
import path from 'node:path';
import jsQR from 'jsqr';
import { run } from '../api/harness.mjs';
import { launch } from '../cli/harness.mjs';
import { connect } from '../support/rpc.mjs';
import { dataFolder, startServer } from '../support/server.mjs';

export const GIVEN_TOKEN = 'a+given/token=%41&';

export const bearer = (token) => (token ? { Authorization: `Bearer ${token}` } : {});

/** Resolves to `{status, headers, body}`, whose body is parsed if it is JSON. `options` are those of `https`. */
export async function ask(url, { token, body, headers, ...options } = {}) {
  const request = (url.startsWith('https') ? https : http).request(url, {
    agent: false,
    headers: { ...bearer(token), ...headers },
    ...options,
  });
  const [response] = await once(request.end(body), 'response');
  const pieces = [];
  for await (const piece of response) pieces.push(piece);
  const bytes = Buffer.concat(pieces);
  const isJson = response.headers['content-type'] === 'application/json' && bytes.length > 0;
  return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(bytes) : bytes };
}

export const keptTokens = async (data) => JSON.parse(await readFile(path.join(data, 'tokens'), 'utf8'));

/**
 * A server with `--token`, unless `args` say otherwise. It gains its `control` and `view` tokens, and ways to `ask` and
 * `connect` with one. `ca` is what those trust.
 */
export async function startGuarded(t, { args = ['--token', GIVEN_TOKEN], ca, ...options } = {}) {
  const server = await startServer(t, { args, ...options });
  const { control, view } = await keptTokens(server.data);
  return Object.assign(server, {
    control: args.includes('--token') ? args[args.indexOf('--token') + 1] : control,
    view,
    ask: (token, method, route, body) => ask(`${server.url}/api/v1${route}`, { method, token, body, ca }),
    connect: (token) => connect(server.url, { headers: bearer(token), ca }),
  });
}

/** Resolves to `{status, stdout, stderr}`. */
export function tidewirectl(args, { input, ...options } = {}) {
  const { child, ended } = launch('tidewirectl', args, options);
  child.stdin.end(input);
  return ended;
}

/** Reads the QR code in a program's output as a camera would off a dark terminal. */
export function scanCode(output) {
  const rows = output.split('\n').filter((line) => /^[█▀▄ ]+$/.test(line));
  const scale = 4;
  const [width, height] = [rows[0].length * scale, rows.length * 2 * scale];
  const pixels = new Uint8ClampedArray(4 * width * height).map((_, i) => {
    const [x, y] = [(i >> 2) % width, (i >> 2) / width].map((pixel) => Math.floor(pixel / scale));
    return (y % 2 ? '█▄' : '█▀').includes(rows[y >> 1][x]) ? 255 : 0;
  });
  return jsQR(pixels, width, height, { inversionAttempts: 'dontInvert' })?.data;
}

/** Resolves to the paths `cert` and `key`, the server's `flags` for them, and the certificate itself as `pem`. */
export async function makeCertificate(names, { issuer } = {}) {
  const folder = dataFolder();
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => path.join(folder, name));
  const args = [
    ...'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2'.split(' '),
    ...['-subj', `/O=${path.basename(folder)}`, '-out', cert, '-keyout', key],
    ...(names ? ['-addext', `subjectAltName=${names}`] : []),
    ...(issuer ? ['-CA', issuer.cert, '-CAkey', issuer.key, '-addext', 'basicConstraints=CA:FALSE'] : []),
  ];
  await run('openssl', args);
  return { cert, key, flags: ['--tls-cert', cert, '--tls-key', key], pem: await readFile(cert) };
}

export function assertKeepsSecret(text, ...tokens) {
  for (const token of tokens) assert.ok(!text.includes(token), `a token is in: ${text}`);
}
