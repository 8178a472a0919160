// Prints docs/parameters.md, from the schema of the server program named by its argument.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';

const introduction = `# Parameters

<!-- Written by scripts/document-parameters from common/show/params.def. -->

Units are SI, angles are degrees, and colours are linear RGB. y is up, and the water rests at y = 0. Bearings run
clockwise from −z, seen from above. The defaults are the \`lake\` look. \`GET /api/v1/schema\` gives the same table as JSON.`;

async function readSchema(program) {
  const data = mkdtempSync(path.join(tmpdir(), 'tidewire-'));
  const server = spawn(program, ['--port', '0', '--data', data], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  try {
    for await (const line of createInterface(server.stdout)) {
      const response = await fetch(`${line.replace('listening on ', '')}/api/v1/schema`);
      return await response.json();
    }
    throw new Error(`${program} printed no address`);
  } finally {
    server.kill();
    await closed;
    rmSync(data, { recursive: true });
  }
}

const code = (value) => `\`${value}\``;

function allowedValues(param) {
  if (param.type === 'switch') return '`true`, `false`';
  if (param.type === 'choice') return param.options.map(code).join(', ');
  if (param.type === 'asset') return "An [asset](assets.md)'s name";
  const range = `${param.min} to ${param.max}${param.unit && ` (${param.unit})`}`;
  if (param.channels) return `${param.channels.join(', ')}: each ${range}`;
  if (param.least) return `0, or ${param.least} to ${param.max} (${param.unit})`;
  return param.integer ? `whole, ${range}` : range;
}

function meaning(param) {
  const rate = param.rate && 'All viewers share it, so it takes no override.';
  const kept = param.kept && 'A complete look that leaves it out does not reset it.';
  return [param.help, rate, kept].filter(Boolean).join(' ');
}

function row(param) {
  const cells = [
    code(param.key),
    param.label,
    allowedValues(param),
    code(param.default === '' ? '""' : param.default),
    meaning(param),
  ];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

const { params } = await readSchema(process.argv[2]);
console.log(introduction);
for (const group of new Set(params.map((param) => param.group))) {
  console.log(`\n## ${group}\n\n| Key | Label | Values | Default | Meaning |\n|---|---|---|---|---|`);
  for (const param of params) if (param.group === group) console.log(row(param));
}
