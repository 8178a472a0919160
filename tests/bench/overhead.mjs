// The live viewer's own work for a frame, without the driver's, while the sun, wind and camera move over 128 ripples.
// Run it on an optimised build: TIDEWIRE_BIN=build/bin node tests/bench/overhead.mjs
import { percentile } from '../support/figures.mjs';
import { meterFrames } from '../support/meter.mjs';
import { startServer } from '../support/server.mjs';
import { withCleanUp } from '../support/viewer.mjs';

const FRAMES = 300;

const rows = {};
for (const look of ['ocean', 'lake', 'tropical']) {
  const { frames } = await withCleanUp(async (t) => meterFrames(t, await startServer(t), look, FRAMES));
  const column = (field) => frames.map((frame) => frame[field]);
  const total = (field) => column(field).reduce((sum, each) => sum + each);
  rows[look] = {
    'median ms (goal 0.5)': percentile(column('ms'), 50),
    'p99 ms': percentile(column('ms'), 99),
    'mean ms, all threads': +(total('processMs') / FRAMES).toFixed(3),
    [`allocations in ${FRAMES} frames (goal 0)`]: total('allocations'),
  };
}
console.table(rows);
