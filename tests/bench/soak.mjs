// Whether memory and descriptors stay flat in the server and in two viewers, while 200 clients connect, change values
// and drop. Exits with 1 if they do not. Usage: TIDEWIRE_BIN=build/bin node tests/bench/soak.mjs [MINUTES]
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer, until, withCleanUp } from '../support/viewer.mjs';

const CLIENTS = 200;
const MEAN_PAUSE_MS = 5000;
const SAMPLES = 4000; // A software driver's memory swings by tens of MB within each frame, so a median needs many.
const FLAT_MB = 2; // The most that the median may grow from the second quarter to the last. The first is for warming up.

const minutes = Number(process.argv[2] ?? 20);
assert.ok(minutes > 0, 'the argument is a number of minutes');

const between = (low, high) => low + Math.random() * (high - low);
const pick = (list) => list[Math.floor(between(0, list.length))];
const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
const memoryMb = (pid) => /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] * 1.024e-3;
const descriptors = (pid) => readdirSync(`/proc/${pid}/fd`).length;

const someValues = () =>
  pick([
    { 'wind.speed': between(2, 12), 'wind.direction': between(0, 360) },
    { 'absorption.rgb': [between(0, 1), between(0, 1), between(0, 1)] },
    { 'camera.yaw': between(0, 180), 'time.scale': between(0.5, 2) },
  ]);

const changes = [
  (client) => client.call('params.set', { values: someValues() }),
  (client) => client.call('params.set', { values: someValues(), fade: between(0, 5) }),
  (client) => client.call('params.set', { values: { 'camera.pitch': between(10, 60) }, viewer: 'left' }),
  (client) => client.call('ripples.add', { x: between(-5, 5), z: between(-5, 5) }),
  (client) => client.call('oscillators.set', { key: 'fresnel.scale', period: between(1, 9), min: 0.5, max: 1.5 }),
  (client) => client.call('looks.save', { name: pick(['one', 'two']), look: someValues() }),
  (_, server) => server.call('PATCH', '/params?fade=1', someValues()),
];

const departures = [
  (client) => client.close(),
  (client) => client.socket.terminate(),
  (client) => client.socket.send('{"jsonrpc": "2.0", "met', { fin: false }, () => client.socket.terminate()),
  async (client) => {
    client.socket.pause(); // As a tablet that has gone to sleep: the server has to notice.
    await sleep(12_000);
    client.socket.terminate();
  },
];

async function visitAgainAndAgain(server, tally) {
  const pause = () => sleep(between(0, 2 * MEAN_PAUSE_MS));
  await pause();
  while (!tally.over) {
    const client = await connect(server.url);
    tally.connections++;
    try {
      for (let left = between(0, 8); left > 0 && !tally.over; left--) {
        await pick(changes)(client, server);
        tally.changes++;
        await pause();
        client.inbox.length = 0;
      }
    } catch (error) {
      tally.failures.push(error.message);
    }
    await pick(departures)(client);
  }
}

async function soak(server, viewers) {
  const subjects = [{ name: 'server', pid: server.pid }, ...viewers].map(({ name, pid }) => ({
    name,
    pid,
    descriptorsBefore: descriptors(pid),
    samples: [],
  }));
  const tally = { connections: 0, changes: 0, failures: [], over: false };
  const visits = Promise.all(Array.from({ length: CLIENTS }, () => visitAgainAndAgain(server, tally)));
  for (let i = 0; i < SAMPLES; i++) {
    await Promise.race([sleep((minutes * 60_000) / SAMPLES), visits]);
    for (const { pid, samples } of subjects) samples.push({ mb: memoryMb(pid), descriptors: descriptors(pid) });
  }
  tally.over = true;
  await visits;
  await sleep(15_000); // For idle HTTP connections to end.
  return { subjects, tally };
}

function summarise({ pid, samples, descriptorsBefore }) {
  const quarters = [0, 1, 2, 3].map((i) => samples.slice((i * SAMPLES) / 4, ((i + 1) * SAMPLES) / 4));
  const medians = (field) => quarters.map((quarter) => median(quarter.map((sample) => sample[field])));
  const mb = medians('mb');
  const descriptorsAfter = descriptors(pid);
  return {
    'median MB by quarter': mb.map((each) => each.toFixed(1)).join(' '),
    'least MB': quarters.map((quarter) => Math.min(...quarter.map((sample) => sample.mb)).toFixed(1)).join(' '),
    'descriptors by quarter': medians('descriptors').join(' '),
    'before, after': `${descriptorsBefore} ${descriptorsAfter}`,
    flat: mb[3] - mb[1] <= FLAT_MB && descriptorsAfter <= descriptorsBefore,
  };
}

await withCleanUp(async (context) => {
  const server = await startServer(context);
  const viewers = [];
  for (const name of ['left', 'right']) viewers.push(await startViewer(context, server.url, { name }));
  await until(async () => (await server.get('/viewers')).length === viewers.length);
  const stalls = monitorEventLoopDelay();
  stalls.enable();
  const { subjects, tally } = await soak(server, viewers);

  const rows = subjects.map((subject) => [subject.name, summarise(subject)]);
  console.log(`${minutes} minutes, ${CLIENTS} clients: ${tally.connections} connections, ${tally.changes} changes`);
  console.log(`${tally.failures.length} failed calls`, ...new Set(tally.failures));
  // The server rightly drops a client that is silent for 9 s, so calls fail if this process is starved for that long.
  console.log(`The clients' longest stall: ${(stalls.max / 1e9).toFixed(1)} s`);
  console.table(Object.fromEntries(rows));
  const { rev } = await server.call('PUT', '/params/wind.speed', 5);
  for (const viewer of viewers) {
    await viewer.frame((frame) => frame.rev >= rev);
    console.log(`${viewer.name} drew ${(await viewer.frames()).length} frames, and still follows`);
  }
  if (tally.failures.length > 0 || rows.some(([, row]) => !row.flat)) process.exitCode = 1;
});
