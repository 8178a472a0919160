// Building the benchmarks' own C programs, and reading what a process holds.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { dataFolder, serverProgram } from '../../support/server.mjs';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Links `sources`, which are below tests/bench/, with common/. The program lasts until this process ends. */
export function compile(...sources) {
  const program = path.join(dataFolder(), 'program');
  const files = sources.map((source) => path.join(root, 'tests/bench', source));
  const libraries = [path.join(serverProgram, '../../common/libtw_common.a'), '-lcjson', '-lcsv', '-lm'];
  execFileSync('gcc', ['-O2', '-D_GNU_SOURCE', '-I', root, '-o', program, ...files, ...libraries]);
  return program;
}

/** The most that has been resident at once. */
export const peakMemoryMb = (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] * 1.024e-3;
