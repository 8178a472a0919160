// Rounds of SIGKILL in the middle of writing, for the tests and the benchmark.
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataFolder, startServer } from '../support/server.mjs';
import { ramp, sql } from './harness.mjs';

const ASSET_SIZE = 300_000;
const longTimeline = (n) => ({
  keys: Array.from({ length: 2000 }, (_, i) => ({ time: i ? i + n : 0, values: { 'waves.swell': i % 2 } })),
});
const allTheSame = (numbers) => {
  assert.equal(new Set(numbers).size, 1, `half a restore: ${numbers}`);
  return numbers[0];
};

/** Each writes a count into one kind of thing, and reads back the count that it holds. */
const pieces = {
  look: {
    write: (server, n) => server.call('PUT', '/looks/count', { 'camera.target': [n, 0, 0] }),
    read: async (server) => (await server.get('/looks/count')).values['camera.target'][0],
  },
  timeline: {
    write: (server, n) => server.call('PUT', '/timelines/count', longTimeline(n)),
    read: async (server) => (await server.get('/timelines/count')).keys[1999].time - 1999,
  },
  cues: {
    write: (server, n) => server.call('PUT', '/cues', [{ look: 'lake', fade: n }]),
    read: async (server) => (await server.get('/cues')).cues[0].fade,
  },
  asset: {
    write: (server, n) => server.call('PUT', '/assets/count', Buffer.alloc(ASSET_SIZE, `${n} `)),
    async read(server) {
      const bytes = await server.get('/assets/count');
      const n = parseInt(bytes.subarray(0, 20));
      assert.ok(bytes.equals(Buffer.alloc(ASSET_SIZE, `${n} `)), 'half an asset');
      return n;
    },
  },
};

const whole = {
  asset: pieces.asset,
  show: {
    write: (server, n) =>
      server.call('PUT', '/show', {
        values: { 'camera.target': [n, 0, 0] },
        looks: [{ name: `${n}`, look: {} }],
        timelines: [{ name: `${n}`, timeline: ramp(10) }],
        cues: [{ look: `${n}` }],
        schedule: [],
        wall: null,
      }),
    async read(server) {
      const { values, looks, timelines, cues } = await server.get('/show');
      const names = [...looks, ...timelines].map(({ name }) => name);
      return allTheSame([values['camera.target'][0], cues.cues[0].look, ...names].map(Number));
    },
  },
};

async function writeUntilKilled(server, writer, tally, events) {
  for (;;) {
    try {
      await writer.write(server, tally.acknowledged + 1);
    } catch (error) {
      if (error instanceof assert.AssertionError) throw error;
      return;
    }
    tally.acknowledged++;
    events.emit('saved');
  }
}

/** Resolves to how many saves were acknowledged. With `restores`, it is whole shows that are written. */
export async function crash(rounds, { restores = false } = {}) {
  const writers = Object.entries(restores ? whole : pieces).map(([name, writer]) => ({
    name,
    writer,
    acknowledged: 1,
  }));
  const data = dataFolder();
  let server = await startServer(undefined, { data });
  try {
    for (const { writer } of writers) await writer.write(server, 1);
    for (let round = 0; round < rounds; round++) {
      const { time } = await server.get('/clock');
      const events = new EventEmitter();
      const writing = Promise.all(writers.map((tally) => writeUntilKilled(server, tally.writer, tally, events)));
      await Promise.race([once(events, 'saved'), writing]);
      await sleep((round * 37) % 101); // Spreads the blows over the stages of a write.
      await server.kill();
      await writing;

      server = await startServer(undefined, { data });
      assert.ok((await server.get('/clock')).time > time, `round ${round}: show time went back`);
      for (const tally of writers) {
        const held = await tally.writer.read(server);
        const cause = `round ${round}: the ${tally.name} holds ${held}, and ${tally.acknowledged} was acknowledged`;
        assert.ok(held === tally.acknowledged || held === tally.acknowledged + 1, cause);
        tally.acknowledged = held;
      }
      assert.equal(server.log().match(/warning|error/), null, server.log());
    }
  } finally {
    await server.stop();
  }
  assert.equal(await sql(data, 'PRAGMA integrity_check'), 'ok');
  assert.doesNotMatch(String(await readdir(path.join(data, 'assets'))), /draft/);
  return writers.reduce((sum, { acknowledged }) => sum + acknowledged, 0);
}
