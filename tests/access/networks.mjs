// Two machines and a cable between them, as network namespaces. This machine's own interfaces are never touched.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { networkInterfaces } from 'node:os';
import { run } from '../api/harness.mjs';

export const HOST = '192.0.2.1';
export const HOST_NAME = 'stage';
export const VISITORS = ['192.0.2.10', '192.0.2.20'];

/** Runs the calling test file again in a namespace with no network, and returns only there. It needs no privilege. */
export function isolate() {
  if (process.env.TIDEWIRE_ISOLATED) {
    assert.deepEqual(Object.keys(networkInterfaces()), []);
    return;
  }
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const env = { ...process.env, TIDEWIRE_ISOLATED: '1', PATH: `${process.env.PATH}:/usr/sbin` };
  process.exit(spawnSync('unshare', ['--map-root-user', '--net', ...again], { env, stdio: 'inherit' }).status ?? 1);
}

/** Makes the server's machine, and gives this process the visitors' addresses. `launcher` runs a command over there. */
export async function startHost() {
  const holder = spawn('unshare', ['--net', '--uts', 'sh', '-c', `hostname ${HOST_NAME} && echo && exec cat`]);
  await once(holder.stdout, 'data');
  const launcher = ['nsenter', '--net', '--uts', '--target', String(holder.pid)];
  const there = (...command) => run(launcher[0], [...launcher.slice(1), ...command]);
  const ip = (line) => ['ip', ...line.split(' ')];
  const here = ([command, ...args]) => run(command, args);
  await here(ip(`link add name near type veth peer name far netns ${holder.pid}`));
  for (const address of VISITORS) await here(ip(`address add ${address}/24 dev near`));
  await here(ip('link set near up'));
  for (const line of ['link set lo up', `address add ${HOST}/24 dev far`, 'link set far up']) await there(...ip(line));
  return { launcher, run: there, stop: () => holder.stdin.end() };
}
