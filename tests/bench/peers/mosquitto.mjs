// The MQTT broker that scripts/bench unpacks, on a loopback port and with nothing stored.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { dataFolder } from '../../support/server.mjs';

const unpacked = fileURLToPath(new URL('../../../build/peers/usr/sbin', import.meta.url));

/** The broker cannot pick one itself. */
async function freePort() {
  const holder = net.createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const { port } = holder.address();
  await once(holder.close(), 'close');
  return port;
}

/** Resolves to `{port, pid, stop}`. Like the other servers, it sends without Nagle's delay. */
export async function startMosquitto() {
  const port = await freePort();
  const file = path.join(dataFolder(), 'mosquitto.conf');
  const settings = [
    `listener ${port} 127.0.0.1`,
    'allow_anonymous true',
    'set_tcp_nodelay true',
    'connection_messages false',
    'log_dest stderr',
  ];
  writeFileSync(file, `${settings.join('\n')}\n`);
  const child = spawn('mosquitto', ['-c', file], {
    env: { PATH: `${unpacked}:${process.env.PATH}` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const closed = once(child, 'close');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => / running$/m.test((log += text)) && resolve());
    closed.then(() => reject(new Error(`mosquitto did not start: ${log}`)), reject);
  });
  return { port, pid: child.pid, stop: () => (child.kill(), closed) };
}
