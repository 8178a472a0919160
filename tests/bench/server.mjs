// What the server costs in memory, CPU and time, beside a minimal relay on the `ws` package that checks nothing and
// holds no state. Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/server.mjs
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import WebSocket, { WebSocketServer } from 'ws';
import { startServer } from '../support/server.mjs';

const LISTENERS = 1000;
const FLOOD = 100_000;

function runRelay() {
  const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => process.send(relay.address().port));
  relay.on('connection', (socket) => {
    socket.send('{}');
    socket.on('error', () => {});
    socket.on('message', (data) => relay.clients.forEach((client) => client.send(data, { binary: false })));
  });
}

async function startRelay() {
  const child = fork(fileURLToPath(import.meta.url), ['relay']);
  const [port] = await once(child, 'message');
  return { port, pid: child.pid, stop: () => child.kill() };
}

const memoryMb = (pid) => /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] * 1.024e-3;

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

/** From sending a change until the last of `listeners` has it. */
async function medianLatencyMs(writer, listeners, rounds) {
  const times = [];
  for (let round = 0; round < rounds; round++) {
    const heard = Promise.all(listeners.map((listener) => once(listener, 'message')));
    const start = performance.now();
    writer.send(change(round % 30));
    await heard;
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[rounds >> 1];
}

async function changesPerSecond(writer, listener) {
  const done = new Promise((resolve) => listener.on('message', (data) => data.includes(':29.125') && resolve()));
  const start = performance.now();
  for (let i = 1; i < FLOOD; i++) writer.send(change(i % 29));
  writer.send(change(29.125));
  await done;
  return (FLOOD / (performance.now() - start)) * 1000;
}

async function measureCrowd({ port, pid }, figures) {
  figures['idle memory, MB'] = memoryMb(pid);
  figures['idle CPU, %'] = await cpuPercent(pid);
  const writer = await open(port);
  const listeners = [await open(port)];
  figures['a change to 1 listener, ms'] = await medianLatencyMs(writer, listeners, 1000);
  while (listeners.length < LISTENERS) listeners.push(await open(port));
  figures[`a change to ${LISTENERS} listeners, ms`] = await medianLatencyMs(writer, listeners, 50);
  figures[`memory with ${LISTENERS} listeners, MB`] = memoryMb(pid);
  figures[`idle CPU with ${LISTENERS} listeners, %`] = await cpuPercent(pid);
  for (const socket of [writer, ...listeners]) socket.terminate();
}

async function measureFlood({ port, pid }, figures) {
  const [writer, listener, stalled] = [await open(port), await open(port), await open(port)];
  stalled.pause();
  figures['changes a second in a flood'] = await changesPerSecond(writer, listener);
  figures['memory after it, with a client that never read, MB'] = memoryMb(pid);
  for (const socket of [writer, listener, stalled]) socket.terminate();
}

async function measure(start) {
  const figures = {};
  for (const scenario of [measureCrowd, measureFlood]) {
    const subject = await start();
    try {
      await scenario(subject, figures);
    } finally {
      await subject.stop();
    }
  }
  return figures;
}

if (process.argv[2] === 'relay') {
  runRelay();
} else {
  const ours = await measure(startServer);
  const peer = await measure(startRelay);
  const round = (figure) => Number(figure.toPrecision(3));
  const row = (name) => ({
    tidewire: round(ours[name]),
    'ws relay': round(peer[name]),
    ratio: peer[name] > 0 ? round(ours[name] / peer[name]) : null,
  });
  console.table(Object.fromEntries(Object.keys(ours).map((name) => [name, row(name)])));
}
