// The .deb that scripts/package makes, unpacked into a folder. Nothing is installed, and no service is started.
import assert from 'node:assert/strict';
import { mkdtemp, readFile, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { PROGRAMS, checkout, doMainJob, run } from './job.mjs';

const folder = await mkdtemp(path.join(tmpdir(), 'tidewire-'));
after(() => rm(folder, { recursive: true }));
const output = async (...args) => (await run(...args)).stdout.trim();
const deb = await output(path.join(checkout, 'scripts/package'), [], { cwd: folder });
await run('dpkg-deb', ['--extract', deb, folder]);
const usr = (...parts) => path.join(folder, 'usr', ...parts);
const flagsOf = async (name) => (await output(usr('bin', name), ['--help'])).match(/(?<=^ {2})--[a-z-]+/gm);

test('the unpacked programs serve the panel, and draw a change and a model, without the checkout', (t) =>
  doMainJob(t, usr('bin'), folder));

test('the three programs are all that is on the PATH, and have the version of the package', async () => {
  assert.deepEqual((await readdir(usr('bin'))).sort(), PROGRAMS);
  const version = await output('dpkg-deb', ['--field', deb, 'Version']);
  for (const name of PROGRAMS) assert.equal(await output(usr('bin', name), ['--version']), `${name} ${version}`);
});

test("every file is root's, and nobody else may write to it", async () => {
  for (const line of (await output('dpkg-deb', ['--contents', deb])).split('\n'))
    assert.match(line, /^(l\S+|[d-]rw[x-]r-[x-]r-[x-]) root\/root .* \.\/usr\//);
});

test('the package depends on what is linked and on what is opened later, and on no tool for building', async () => {
  const depends = await output('dpkg-deb', ['--field', deb, 'Depends']);
  for (const name of ['libwebsockets', 'libglfw3', 'libegl1', 'libassimp', 'libgl1-mesa-dri', 'fonts-', 'tzdata'])
    assert.ok(depends.includes(name), `${name} is not in ${depends}`);
  assert.doesNotMatch(depends, /-dev\b|nodejs/);
});

test('the server and tidewirectl need no graphics library', async () => {
  const libraries = (name) => output('ldd', [usr('bin', name)]);
  const graphics = /lib(E?GL|glfw|X11|assimp)/;
  assert.match(await libraries('tidewire-viewer'), graphics);
  for (const name of ['tidewire-server', 'tidewirectl']) assert.doesNotMatch(await libraries(name), graphics);
});

for (const name of PROGRAMS) {
  test(`the manual of ${name} has every flag, and formats without a warning`, async () => {
    const page = usr('share/man/man1', `${name}.1.gz`);
    const { stdout, stderr } = await run('man', ['--warnings', '--local-file', page]);
    assert.equal(stderr, '');
    for (const flag of await flagsOf(name)) assert.match(stdout, new RegExp(`^ +${flag}\\b`, 'm'));
  });

  test(`bash completes a flag of ${name}`, async () => {
    const pressTab = `source "$1"; COMP_WORDS=("$2" --vers) COMP_LINE="$2 --vers"; COMP_POINT=\${#COMP_LINE}
      [[ $(complete -p "$2") =~ -F\\ ([a-z_]+) ]] && "\${BASH_REMATCH[1]}" "$2" --vers "$2"; echo "\${COMPREPLY[@]}"`;
    const args = ['-c', pressTab, 'bash', usr('share/bash-completion/completions', name), name];
    assert.equal(await output('bash', args, { env: { PATH: `${usr('bin')}:${process.env.PATH}` } }), '--version');
  });
}

for (const unit of ['system/tidewire-server.service', 'user/tidewire-viewer@.service']) {
  test(`systemd accepts ${unit}, which restarts its program and gives it only flags that it has`, async () => {
    const text = await readFile(usr('lib/systemd', unit), 'utf8');
    assert.match(text, /^Restart=(on-failure|always)$/m);
    const [, name, args] = /^ExecStart=(\S+)(.*)/m.exec(text);
    const known = await flagsOf(name);
    for (const flag of args.match(/--[a-z-]+/g)) assert.ok(known.includes(flag), flag);

    // systemd looks for the program in this machine's /usr, so the copy says where it is.
    const copy = path.join(folder, path.basename(unit));
    await writeFile(copy, text.replace('ExecStart=', `ExecStart=${usr('bin')}/`));
    const env = { PATH: process.env.PATH, MANPATH: usr('share/man'), XDG_RUNTIME_DIR: folder };
    const { stderr } = await run('systemd-analyze', [`--${path.dirname(unit)}`, 'verify', copy], { env });
    assert.doesNotMatch(stderr, /tidewire-(server|viewer)/);
  });
}
