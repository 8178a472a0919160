// Libraries that are loaded into a real program, to change or watch what lies under it.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** Builds NAME.c of this folder in `folder`, and resolves to the environment that preloads it. */
export async function buildPreload(name, folder) {
  const source = fileURLToPath(new URL(`${name}.c`, import.meta.url));
  const library = path.join(folder, `${name}.so`);
  await promisify(execFile)('gcc', ['-O2', '-D_GNU_SOURCE', '-shared', '-fPIC', '-o', library, source, '-lm']);
  return { LD_PRELOAD: library, ASAN_OPTIONS: 'verify_asan_link_order=0' };
}
