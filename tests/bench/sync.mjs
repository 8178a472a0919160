// How closely three real viewers agree on show time when their clocks are hours apart and drift by 100 ppm: on plain
// loopback, and behind a proxy that adds 5 to 25 ms each way. It reads their frame logs against the true clock.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/sync.mjs
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from '../support/figures.mjs';
import { startProxy } from '../support/proxy.mjs';
import { startServer } from '../support/server.mjs';
import { buildSkew, monotonic, showOffset } from '../support/skew.mjs';
import { startViewer } from '../support/viewer.mjs';

const SETTLING_S = 10;
const MEASURING_S = 30;
const CLOCKS = [
  { offset: 2 * 3600, drift: 100e-6 },
  { offset: 7 * 3600, drift: -100e-6 },
  { offset: 13 * 3600, drift: 100e-6 },
];

/** For each of `times` on the true clock, the error in ms of the viewer's first frame from then on. */
function errorsMs(frames, clock, trueOffset, times) {
  const trueTime = (frame) => (frame.monotonic - clock.offset) / (1 + clock.drift);
  return times.map((time) => {
    const frame = frames.find((frame) => trueTime(frame) >= time);
    return (frame.show_time - trueTime(frame) - trueOffset) * 1000;
  });
}

async function measure(skew, delayMs, goalMs) {
  const server = await startServer();
  await server.call('POST', '/looks/calibration/apply');
  // Three software renderers would starve the proxy on a small machine, and so add delays of their own.
  await server.call('PUT', '/params/time.scale', 0);
  const { offset } = await showOffset(server, 2000);
  const proxy = delayMs && (await startProxy(null, server, { delayMs }));
  const start = (clock, i) =>
    startViewer(null, (proxy ?? server).url, { name: `${i}`, env: skew({ monotonic: clock, date: clock }) });
  const viewers = await Promise.all(CLOCKS.map(start));
  const from = monotonic() + SETTLING_S;
  await sleep((SETTLING_S + MEASURING_S) * 1000);
  await Promise.all(viewers.map((viewer) => viewer.advance()));

  const times = Array.from({ length: MEASURING_S * 60 }, (_, i) => from + i / 60);
  const logs = await Promise.all(viewers.map((viewer) => viewer.frames()));
  await Promise.all(viewers.map((viewer) => viewer.stop()));
  proxy?.stop();
  await server.stop();

  const errors = logs.map((frames, i) => errorsMs(frames, CLOCKS[i], offset, times));
  const spreads = times.map((_, i) => errors.map((each) => each[i])).map((at) => Math.max(...at) - Math.min(...at));
  return {
    'apart, median ms': percentile(spreads, 50),
    'apart, p99 ms': percentile(spreads, 99),
    'goal ms': goalMs,
    'from the server, p99 ms': percentile(errors.flat().map(Math.abs), 99),
  };
}

const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-'));
const skew = await buildSkew(folder);
console.table({
  loopback: await measure(skew, undefined, 0.2),
  '5 to 25 ms each way': await measure(skew, () => 5 + 20 * Math.random(), 2),
});
await rm(folder, { recursive: true });
