// How soon a change that is sent to the server is in a running viewer's state, and on its screen: touch to pixel.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/latency.mjs
import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket, { WebSocketServer } from 'ws';
import { percentile } from '../support/figures.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { monotonic } from '../support/skew.mjs';
import { startViewer, withCleanUp } from '../support/viewer.mjs';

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

/** Changes a value and touches the water by turns, each at a random point of a frame. There is no wall, so no lead. */
async function measure(t, look, size, count) {
  const server = await startServer(t);
  await server.call('POST', `/looks/${look}/apply`);
  const tap = await startTap(server);
  t.after(() => tap.stop());
  const viewer = await startViewer(t, tap.url, { size });
  const client = await connect(server.url);
  t.after(() => client.close());
  await client.call('ripples.add', { x: 0, z: 0 });
  const gapsOf = (frames) => frames.slice(1).map((frame, i) => 1000 * (frame.monotonic - frames[i].monotonic));
  await viewer.advance(20);
  const pauseMs = percentile(gapsOf(await viewer.frames()), 50);

  const changes = [];
  for (let i = 0; i < count; i++) {
    await sleep(pauseMs * (1 + Math.random()));
    const arrivals = Promise.all([once(tap.events, 'relayed'), once(tap.events, 'taken')]);
    const sent = monotonic();
    const { rev } = await (i % 2
      ? client.call('ripples.add', { x: 0, z: 0 })
      : client.call('params.set', { values: { 'fresnel.scale': i % 4 } }));
    const [[relayed], [taken]] = await arrivals;
    changes.push({ rev, sent, relayed, taken });
  }
  await viewer.advance(3);
  const frames = await viewer.frames();
  return { changes, frames, frameMs: percentile(gapsOf(frames), 50) };
}

function print(title, { changes, frames, frameMs }) {
  const figures = (measured) => {
    const values = changes.map(measured);
    return { median: percentile(values, 50), p99: percentile(values, 99) };
  };
  // A frame is logged under the time at which it is seen.
  const showing = ({ rev }) => frames.findIndex((frame) => frame.rev >= rev);
  const seenMs = (change) => 1000 * (frames[showing(change)].monotonic - change.sent);
  const framesTaken = (change) => 1 + showing(change) - frames.findIndex((frame) => frame.monotonic > change.sent);
  console.log(`${title}: ${changes.length} changes, ${frameMs.toFixed(1)} ms a frame`);
  console.table({
    'ms to a Node client': figures(({ sent, relayed }) => 1000 * (relayed - sent)),
    "ms to the viewer's state (goal 5)": figures(({ sent, taken }) => 1000 * (taken - sent)),
    'ms to the screen': figures(seenMs),
    "the same in frames' times (goal 2)": figures((change) => seenMs(change) / frameMs),
  });
  console.log(
    `${changes.filter((change) => framesTaken(change) <= 2).length} were in the first or second frame seen\n`,
  );
}

print('A viewer that keeps up', await withCleanUp((t) => measure(t, 'calibration', '64x36', 500)));
print('ocean at 1280x720', await withCleanUp((t) => measure(t, 'ocean', '1280x720', 100)));
