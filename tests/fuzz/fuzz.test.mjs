// Each fuzzer, briefly and always with the same inputs. scripts/fuzz makes the long runs.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const RUNS = 4000;

const here = fileURLToPath(new URL('.', import.meta.url));
const binaries = process.env.TIDEWIRE_BIN ?? path.join(here, '../../build/fuzz/bin');
const build = path.dirname(binaries);

const filesIn = (folder) => readdirSync(folder).map((name) => path.join(folder, name));
const seedsOf = (target) => [here, build].flatMap((root) => filesIn(path.join(root, 'seeds', target)).sort());

/** Resolves to libFuzzer's report. */
async function fuzz(target, args, env) {
  const program = path.join(binaries, `fuzz-${target}`);
  const options = { cwd: build, env: { ...process.env, ...env }, maxBuffer: Infinity };
  const { stderr } = await promisify(execFile)(program, ['-close_fd_mask=2', ...args], options).catch((failure) =>
    assert.fail(`${failure.stdout}${failure.stderr?.slice(-8000) || failure.message}`),
  );
  return stderr;
}

describe('the fuzzers', { concurrency: 2 }, () => {
  for (const target of readdirSync(path.join(here, 'seeds'))) {
    const seeds = seedsOf(target);

    test(`every seed of ${target} is accepted`, async () => {
      const report = await fuzz(target, seeds, { TIDEWIRE_FUZZ_SEEDS: '1' });
      assert.equal(report.match(/^Executed /gm).length, seeds.length);
    });

    test(`${RUNS} mutations find no fault in ${target}`, async () => {
      // The comparisons that libFuzzer learns from hold addresses, which differ from run to run.
      const steady = ['-seed=1', '-use_cmp=0', '-use_memmem=0', '-reload=0'];
      const inputs = [`-seed_inputs=${seeds.join(',')}`, `-dict=${path.join(here, 'words.dict')}`];
      assert.match(await fuzz(target, [`-runs=${RUNS}`, ...steady, ...inputs]), /^Done \d+ runs/m);
    });
  }
});
