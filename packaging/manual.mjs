// Usage: node manual.mjs PROGRAM SUMMARY OUT.1.gz
//
// Writes a program's --help as a manual page, so that the two cannot differ.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

const PROGRAMS = ['tidewire-server', 'tidewire-viewer', 'tidewirectl'];

const [program, summary, out] = process.argv.slice(2);
const name = path.basename(program);
const ask = (...args) => execFileSync(program, args, { encoding: 'utf8' }).trimEnd();

const escape = (text) =>
  text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll("'", '\\(aq').replace(/^\./, '\\&.');

/** "  TERM  Meaning", a deeper line that carries on the meaning, an indented example, or prose. */
function formatLine(line) {
  const [, term, meaning] = /^ {2}(\S.*?) {2,}(.*)$/.exec(line) ?? [];
  if (term) return ['.TP', `\\fB${escape(term)}\\fR`, escape(meaning)];
  if (/^ {2}\S/.test(line)) return ['.IP', '.EX', escape(line.trim()), '.EE'];
  return [escape(line.trim())];
}

/** A list may have its title on the line above it. */
function formatParagraph(paragraph) {
  const [first, ...rest] = paragraph.split('\n');
  if (/^\S.*:$/.test(first) && rest.length > 0) return [`.SS ${escape(first.slice(0, -1))}`, rest.map(formatLine)];
  return [first.startsWith(' ') ? [] : '.PP', [first, ...rest].map(formatLine)];
}

/** The options of those commands that have their own, which the program's --help only lists by name. */
function formatCommands(help) {
  const list = /^Commands:\n(.*?)\n\n/ms.exec(help)?.[1] ?? '';
  const commands = [...list.matchAll(/^ {2}([a-z]+(?: [a-z]+)?)\b/gm)].map((match) => match[1]);
  const sections = commands.flatMap((command) => {
    const options = ask(...command.split(' '), '--help').match(/^ {2}--.*/gm);
    return options ? [[`.SS ${command}`, options.map(formatLine)]] : [];
  });
  return sections.length > 0 ? ['.SH OPTIONS OF SINGLE COMMANDS', sections] : [];
}

const help = ask('--help');
const [usage, ...paragraphs] = help.split('\n\n');
const page = [
  `.TH ${escape(name.toUpperCase())} 1 "" "${ask('--version').replace(name, 'Tidewire')}"`,
  '.nh',
  '.ad l',
  '.SH NAME',
  escape(`${name} - ${summary}`),
  '.SH SYNOPSIS',
  usage.split('\n').map((line) => [escape(line.replace(/^(Usage:)? */, '')), '.br']),
  '.SH DESCRIPTION',
  paragraphs.map(formatParagraph),
  formatCommands(help),
  '.SH SEE ALSO',
  PROGRAMS.filter((other) => other !== name).map((other) => `.BR ${escape(other)} (1),`),
  'and the pages in share/doc/tidewire.',
];
writeFileSync(out, gzipSync(`${page.flat(Infinity).join('\n')}\n`, { level: 9 }));
