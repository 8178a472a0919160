// The main job, done by installed programs that cannot see this checkout.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { decodePng } from '../support/image.mjs';

export const PROGRAMS = ['tidewire-server', 'tidewire-viewer', 'tidewirectl'];
export const checkout = fileURLToPath(new URL('../..', import.meta.url));

/** Resolves to `{stdout, stderr}`, and rejects unless it exits with 0. */
export const run = (program, args, options) => promisify(execFile)(program, args, { maxBuffer: Infinity, ...options });

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** Writes a script for each program, which runs it in a mount namespace of its own where the checkout is empty. */
async function writeLaunchers(installed, launchers) {
  await mkdir(launchers);
  const hide = `mount -t tmpfs none ${quote(checkout)} && cd / && exec "$0" "$@"`;
  for (const name of PROGRAMS) {
    const command = `unshare --map-root-user --mount sh -c ${quote(hide)} ${quote(path.join(installed, name))} "$@"`;
    await writeFile(path.join(launchers, name), `#!/bin/sh\nexec ${command}\n`, { mode: 0o755 });
  }
}

const meanRed = ({ data }) => data.reduce((sum, byte, i) => sum + (i % 3 === 0 ? byte : 0), 0) / (data.length / 3);

const PYRAMID = 'v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv 0 2 0\nf 1 5 2\nf 2 5 3\nf 3 5 4\nf 4 5 1\nf 1 2 3 4\n';

/** `installed` holds the programs, and `folder` is for scratch. Once a process, as the helpers keep their paths. */
export async function doMainJob(t, installed, folder) {
  const launchers = path.join(folder, 'launchers');
  await writeLaunchers(installed, launchers);
  process.env.TIDEWIRE_BIN = launchers;
  const { startServer } = await import('../support/server.mjs');
  const { startViewer } = await import('../support/viewer.mjs');

  const server = await startServer(t);
  const control = (...args) => run(path.join(launchers, 'tidewirectl'), ['--server', server.url, ...args]);
  const page = await (await fetch(server.url)).text();
  assert.match(page, /<title>Tidewire<\/title>/);
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], server.url));
  assert.match(await script.text(), /params\.set/);

  await control('look', 'apply', 'calibration');
  await control('set', 'time.scale=0', 'camera.pitch=20', 'camera.distance=6', 'sky.color=1,1,1');
  const viewer = await startViewer(t, server.url);
  await viewer.frame(({ rev }) => rev > 0);
  const frameAfter = async (...assignments) => {
    const file = path.join(folder, 'frame.png');
    await control('set', ...assignments);
    await control('viewer', 'frame', viewer.name, file);
    return decodePng(await readFile(file));
  };
  const blue = await frameAfter('sky.color=0,0,1');
  const red = await frameAfter('sky.color=1,0,0');
  assert.ok(meanRed(red) > meanRed(blue) + 20, 'a red sky has not reddened the frame');

  await writeFile(path.join(folder, 'pyramid.obj'), PYRAMID);
  await control('asset', 'put', path.join(folder, 'pyramid.obj'));
  assert.deepEqual((await frameAfter('scene.model=""')).data, red.data);
  assert.notDeepEqual((await frameAfter('scene.model=pyramid.obj')).data, red.data, viewer.log());
  assert.ok(!(await server.get('/viewers'))[0].error, viewer.log());

  await viewer.stop();
  await server.stop();
}
