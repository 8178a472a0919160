// 1,000 changes a second for a minute, or for as many seconds as the argument says: how late listeners hear of them at
// the start and at the end. A backlog would show as lateness that grows. Run it with scripts/bench changes
import { setTimeout as sleep } from 'node:timers/promises';
import { percentile } from '../support/figures.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';

const COUNT = 1000 * Number(process.argv[2] ?? 60);
const LISTENERS = 4;

const server = await startServer();
try {
  const clients = await Promise.all(Array.from({ length: LISTENERS + 1 }, () => connect(server.url)));
  const [writer, ...listeners] = clients;
  const sentAt = []; // By revision, less one.
  const lateness = [];
  const heardAll = listeners.map(async (listener) => {
    for (let heard = 0; heard < COUNT;) {
      const { rev } = await listener.notification('changed');
      for (; heard < rev; heard++) lateness.push(performance.now() - sentAt[heard]);
    }
  });
  for (const start = performance.now(); sentAt.length < COUNT; await sleep(1)) {
    while (sentAt.length < Math.min(performance.now() - start, COUNT)) {
      writer.notify('params.set', { values: { 'wind.speed': (sentAt.length % 3000) / 100 } });
      sentAt.push(performance.now());
    }
    writer.inbox.length = 0;
  }
  await Promise.all(heardAll);
  const tenth = lateness.length / 10;
  const row = (part) => ({
    'median, ms': percentile(part, 50),
    'p99, ms': percentile(part, 99),
    'worst, ms': percentile(part, 100),
  });
  console.table({ 'first tenth': row(lateness.slice(0, tenth)), 'last tenth': row(lateness.slice(-tenth)) });
  await Promise.all(clients.map((client) => client.close()));
} finally {
  await server.stop();
}
