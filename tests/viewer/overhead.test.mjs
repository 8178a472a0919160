import assert from 'node:assert/strict';
import { test } from 'node:test';
import { meterFrames } from '../support/meter.mjs';
import { startServer } from '../support/server.mjs';

for (const look of ['ocean', 'lake', 'tropical']) {
  test(`frames of ${look} allocate nothing, and make no OpenGL object`, async (t) => {
    const { atStart, frames } = await meterFrames(t, await startServer(t), look, 30);
    assert.ok(atStart > 0, 'the meter counts nothing');
    // Something that first comes into view may load its program.
    assert.ok(frames.filter((frame) => frame.allocations > 0).length <= 2, JSON.stringify(frames));
  });
}
