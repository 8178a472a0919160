// What the server costs when idle and in a flood of changes, beside a minimal relay on the `ws` package. For a steady
// load, see fanout.mjs. Run it with scripts/bench server
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { startServer } from '../support/server.mjs';
import { peakMemoryMb } from './lib/programs.mjs';
import { startRelay } from './peers/relay.mjs';

const LISTENERS = 1000;
const FLOOD = 100_000;

function cpuNs(pid) {
  const times = readdirSync(`/proc/${pid}/task`).map((task) => readFileSync(`/proc/${pid}/task/${task}/schedstat`));
  return times.reduce((sum, line) => sum + parseInt(line), 0);
}

/** Over two of the server's rounds of pings. */
async function cpuPercent(pid) {
  const before = cpuNs(pid);
  await sleep(6000);
  return ((cpuNs(pid) - before) / 6e9) * 100;
}

async function open(port) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/api/v1/ws`);
  await once(socket, 'message');
  return socket;
}

const change = (speed) =>
  JSON.stringify({ jsonrpc: '2.0', method: 'params.set', params: { values: { 'wind.speed': speed } } });

async function changesPerSecond(writer, listener) {
  const done = new Promise((resolve) => listener.on('message', (data) => data.includes(':29.125') && resolve()));
  const start = performance.now();
  for (let i = 1; i < FLOOD; i++) writer.send(change(i % 29));
  writer.send(change(29.125));
  await done;
  return (FLOOD / (performance.now() - start)) * 1000;
}

async function measureIdle({ port, pid }, figures) {
  figures['idle memory, MB'] = peakMemoryMb(pid);
  figures['idle CPU, %'] = await cpuPercent(pid);
  const listeners = [];
  while (listeners.length < LISTENERS) listeners.push(await open(port));
  figures[`idle CPU with ${LISTENERS} listeners, %`] = await cpuPercent(pid);
  for (const socket of listeners) socket.terminate();
}

async function measureFlood({ port, pid }, figures) {
  const [writer, listener, stalled] = [await open(port), await open(port), await open(port)];
  stalled.pause();
  figures['changes a second in a flood'] = await changesPerSecond(writer, listener);
  figures['peak memory in it, with a client that never read, MB'] = peakMemoryMb(pid);
  for (const socket of [writer, listener, stalled]) socket.terminate();
}

async function measure(start) {
  const figures = {};
  for (const scenario of [measureIdle, measureFlood]) {
    const subject = await start();
    try {
      await scenario(subject, figures);
    } finally {
      await subject.stop();
    }
  }
  return figures;
}

const ours = await measure(startServer);
const peer = await measure(startRelay);
const round = (figure) => Number(figure.toPrecision(3));
const row = (name) => ({
  tidewire: round(ours[name]),
  'ws relay': round(peer[name]),
  ratio: peer[name] > 0 ? round(ours[name] / peer[name]) : null,
});
console.table(Object.fromEntries(Object.keys(ours).map((name) => [name, row(name)])));
