// Runs the real viewer.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { decodePfm, decodePng } from './image.mjs';
import { serverProgram } from './server.mjs';

export const viewerProgram = path.join(path.dirname(serverProgram), 'tidewire-viewer');

const makeFolder = () => mkdtemp(path.join(tmpdir(), 'tidewire-'));

/** `ended` resolves to `{status, stdout, stderr}`, and checks that no sanitizer spoke. */
function launch(args, env) {
  const child = spawn(viewerProgram, args, {
    env: { ...process.env, DISPLAY: undefined, TIDEWIRE_SERVER: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([status, signal]) => {
    assert.doesNotMatch(output.stderr, /Sanitizer|runtime error/);
    return { status: status ?? signal, ...output };
  });
  return { child, output, ended };
}

/** Runs the viewer to its end, and resolves to `{status, stdout, stderr}`. */
export function runViewer(args, { env } = {}) {
  return launch(args, env).ended;
}

/**
 * Draws one frame offline, and resolves to the image (see image.mjs).
 *   looks   names, paths or look objects
 *   set     `{key: value}`
 *   size    `[width, height]` or "WxH"
 *   wall    "COLSxROWS", a path or a wall object; it needs a `screen`
 *   format  "png" or "pfm"
 */
export async function render({ looks = [], set = {}, time = 0, size = [160, 90], wall, screen, format = 'png' } = {}) {
  const folder = await makeFolder();
  const asArgument = async (given, name) => {
    if (typeof given === 'string') return given;
    await writeFile(path.join(folder, name), JSON.stringify(given));
    return path.join(folder, name);
  };
  try {
    const file = path.join(folder, `frame.${format}`);
    const args = ['--render', file, '--time', String(time), '--size', [size].flat().join('x')];
    for (const [index, look] of looks.entries()) args.push('--look', await asArgument(look, `look${index}.json`));
    for (const [key, value] of Object.entries(set)) args.push('--set', `${key}=${JSON.stringify(value)}`);
    if (wall) args.push('--wall', await asArgument(wall, 'wall.json'), '--screen', String(screen));
    const { status, stderr } = await runViewer(args);
    assert.equal(status, 0, stderr);
    return (format === 'pfm' ? decodePfm : decodePng)(await readFile(file));
  } finally {
    await rm(folder, { recursive: true });
  }
}
