// How soon a change that is sent to the server is in a running viewer's state, and whether its next frame shows it.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/latency.mjs
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket, { WebSocketServer } from 'ws';
import { percentile } from '../support/figures.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { monotonic } from '../support/skew.mjs';
import { startViewer } from '../support/viewer.mjs';

const CHANGES = 500;

/**
 * Relays the viewer's WebSocket, and follows each `changed` with a ping. The viewer takes its messages in order, so its
 * pong proves that the change is in its state. The relay and the pong's way back are counted against it.
 */
async function startTap(server) {
  const events = new EventEmitter();
  const listener = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  listener.on('connection', (viewer) => {
    const upstream = new WebSocket(`ws://127.0.0.1:${server.port}/api/v1/ws`);
    const opened = once(upstream, 'open');
    upstream.on('message', (data) => {
      viewer.send(data, { binary: false });
      if (!data.includes('"method":"changed"')) return;
      viewer.ping();
      events.emit('relayed', monotonic());
    });
    viewer.on('message', (data) => opened.then(() => upstream.send(data, { binary: false })));
    viewer.on('pong', () => events.emit('taken', monotonic()));
    viewer.on('close', () => upstream.close());
  });
  await once(listener, 'listening');
  return { url: `127.0.0.1:${listener.address().port}`, events, stop: () => listener.close() };
}

const server = await startServer();
await server.call('POST', '/looks/calibration/apply');
const tap = await startTap(server);
const viewer = await startViewer(null, tap.url);
await viewer.advance(120);
const client = await connect(server.url);

const changes = [];
for (let i = 0; i < CHANGES; i++) {
  await sleep(20 + 20 * Math.random());
  const arrivals = Promise.all([once(tap.events, 'relayed'), once(tap.events, 'taken')]);
  const sent = monotonic();
  const { rev } = await client.call('params.set', { values: { 'fresnel.scale': i % 4 } });
  const [[relayed], [taken]] = await arrivals;
  changes.push({ rev, sent, relayed, taken });
}
await viewer.advance(2);
const frames = await viewer.frames();
await client.close();
await viewer.stop();
tap.stop();
await server.stop();

const figures = (until) => {
  const times = changes.map((change) => (until(change) - change.sent) * 1000);
  return { 'median ms': percentile(times, 50), 'p99 ms': percentile(times, 99) };
};
console.table({
  'at a Node client': figures(({ relayed }) => relayed),
  "in the viewer's state (goal 5 ms)": figures(({ taken }) => taken),
  'on screen, at 60 frames a second': figures(({ rev }) => frames.find((frame) => frame.rev >= rev).monotonic),
});

// A frame is logged under the time at which it is seen. The first such frame may have been begun before the change.
const shown = changes.filter(({ rev, taken }) => frames.filter((frame) => frame.monotonic > taken)[1].rev >= rev);
console.log(`${shown.length} of ${CHANGES} changes were in the next frame that was begun`);
