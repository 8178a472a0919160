// A display of the test's own, with no window manager.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';

/** Xvfb keeps its screen in X Window Dump format: a header, a palette, and rows of blue, green, red and a spare byte. */
function decodeXwd(bytes) {
  const field = (index) => bytes.readUInt32BE(index * 4);
  const [width, height, rowSize] = [field(4), field(5), field(12)];
  const start = field(0) + field(19) * 12;
  const data = new Uint8Array(width * height * 3).map((_, i) => {
    const at = Math.floor(i / 3);
    return bytes[start + Math.floor(at / width) * rowSize + (at % width) * 4 + 2 - (i % 3)];
  });
  return { width, height, white: 255, data };
}

/** Stop it after the programs that use it, as they fail when their display goes. */
export async function startXvfb({ width = 320, height = 200 } = {}) {
  const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-xvfb-'));
  // With -retro there is a cursor to be seen.
  const flags = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-retro', '-fbdir', folder];
  const child = spawn('Xvfb', [...flags, '-screen', '0', `${width}x${height}x24`], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = once(child, 'close');
  const [number] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  assert.equal(typeof number, 'string', 'Xvfb did not start');
  const env = { DISPLAY: `:${number}` };

  return {
    env,
    width,
    height,

    /** Runs xdotool with a chain of commands, and resolves to what it prints. */
    async xdotool(commands) {
      const options = { env: { ...process.env, ...env } };
      return (await promisify(execFile)('xdotool', commands.split(' '), options)).stdout.trim();
    },

    /** The whole screen with the cursor, as an image (see image.mjs). */
    screenshot: async () => decodeXwd(await readFile(path.join(folder, 'Xvfb_screen0'))),

    async stop() {
      child.kill();
      await closed;
      await rm(folder, { recursive: true });
    },
  };
}
