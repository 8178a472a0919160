import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { test } from 'node:test';
import { decodePng, psnr } from '../support/image.mjs';
import { startServer } from '../support/server.mjs';
import { runViewer, scratchFolder } from '../support/viewer.mjs';

/** Each look has two loops of 20 s, with a frame every 10 s. */
const TURN_S = 40;

async function assertLoops(folder, names, args) {
  const loop = [
    '--set',
    'time.loop=20',
    '--duration',
    `${TURN_S * names.length - 10}`,
    '--fps',
    '0.1',
    '--size',
    '64x36',
  ];
  const { status, stderr } = await runViewer(['--render', path.join(folder, '%d.png'), ...args, ...loop]);
  assert.equal(status, 0, stderr);
  for (const [turn, name] of names.entries()) {
    const read = async (index) => decodePng(await readFile(path.join(folder, `${4 * turn + index}.png`)));
    const [first, middle, end] = await Promise.all([0, 1, 2].map(read));
    assert.equal(psnr(end, first), Infinity, name);
    if (name !== 'calibration') assert.notEqual(psnr(middle, first), Infinity, `nothing moves in ${name}`);
  }
}

test("with time.loop set, the frame at the loop's end equals the first", async (t) => {
  const folder = await scratchFolder(t);
  const server = await startServer(t);
  const looks = await server.get('/looks');
  for (const { name } of looks.filter((look) => look.complete))
    await t.test(name, () => assertLoops(folder, [name], ['--look', name]));

  // Building the scene takes longer than drawing it, so these share one export.
  await t.test('each look that is laid over another', async () => {
    const names = looks.filter((look) => !look.complete).map((look) => look.name);
    const keys = [];
    for (const [turn, name] of names.entries())
      keys.push({ time: turn * TURN_S, ease: 'step', values: (await server.get(`/looks/${name}`)).values });
    await writeFile(path.join(folder, 'looks.json'), JSON.stringify({ keys }));
    await assertLoops(folder, names, ['--timeline', path.join(folder, 'looks.json')]);
  });
});
