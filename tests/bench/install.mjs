// From `git clone` to the main job: clones what is committed, builds it, installs it into a folder, deletes the clone,
// and runs the programs. It takes a whole build, so it is not among the tests.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkout, doMainJob, run } from '../package/job.mjs';

const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-'));
const [clone, prefix] = ['clone', 'prefix'].map((name) => path.join(folder, name));
const cleanUps = [() => rm(folder, { recursive: true })];
const steps = {
  'git clone': () => run('git', ['clone', pathToFileURL(checkout).href, clone]),
  'scripts/build': () => run(path.join(clone, 'scripts/build'), []),
  'cmake --install': () => run('cmake', ['--install', path.join(clone, 'build'), '--prefix', prefix]),
  'delete the clone': () => rm(clone, { recursive: true }),
  'the main job': () => doMainJob({ after: (cleanUp) => cleanUps.unshift(cleanUp) }, path.join(prefix, 'bin'), folder),
};

try {
  for (const [name, step] of Object.entries(steps)) {
    const start = performance.now();
    await step();
    console.log(`${name.padEnd(18)}${((performance.now() - start) / 1000).toFixed(1).padStart(6)} s`);
  }
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}
