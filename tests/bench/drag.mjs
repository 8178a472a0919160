// Whether dragging or fading a number or colour holds a running viewer up. The goal is no frame over twice the median.
// Every parameter is tried in a small viewer, and the dearest are dragged at 1280x720, as is the camera.
// Usage: TIDEWIRE_BIN=build/bin node tests/bench/drag.mjs [LOOK]...
import { EventEmitter, once } from 'node:events';
import { readFileSync, readdirSync, watch } from 'node:fs';
import { percentile } from '../support/figures.mjs';
import { connect } from '../support/rpc.mjs';
import { startServer } from '../support/server.mjs';
import { startViewer } from '../support/viewer.mjs';

const DEAREST = 4;
const [REST_FRAMES, DRAG_FRAMES] = [16, 12];
const looks = process.argv.length > 2 ? process.argv.slice(2) : ['ocean', 'lake', 'tropical'];

/** A hand's move of about 1 % of a slider, towards its further end. */
function nudge(param, value) {
  if (Array.isArray(value)) return value.map((each) => nudge(param, each));
  const step = param.logarithmic ? 0.05 * Math.abs(value) + 0.01 : (param.max - param.min) / 100;
  const moved = value + (value < (param.min + param.max) / 2 ? 1 : -1) * (param.integer ? Math.ceil(step) : step);
  return Math.max(moved, param.least ?? param.min);
}

const processorMs = (pid) =>
  readdirSync(`/proc/${pid}/task`)
    .map((thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8')) / 1e6)
    .reduce((sum, each) => sum + each);

/** Sends a new viewer one of `steps` a frame. Resolves to `{key, ms, processorMs}` for each frame. */
async function play(server, size, steps) {
  const viewer = await startViewer(null, server.url, { size });
  const client = await connect(server.url);
  const events = new EventEmitter();
  const ends = [];
  const watcher = watch(viewer.frameLog, () => {
    const { rev } = JSON.parse(readFileSync(viewer.frameLog, 'utf8').trimEnd().split('\n').at(-1));
    ends.push({ rev, ms: performance.now(), processorMs: processorMs(viewer.pid) });
    events.emit('frame');
  });
  const keys = new Map();
  for (const { key, value } of [...steps, {}, {}]) {
    await once(events, 'frame');
    if (key) keys.set((await client.call('params.set', { values: { [key]: value } })).rev, key);
  }
  watcher.close();
  await client.close();
  await viewer.stop();
  return ends.slice(1).map((end, i) => ({
    key: end.rev > ends[i].rev ? keys.get(end.rev) : undefined,
    ms: end.ms - ends[i].ms,
    processorMs: end.processorMs - ends[i].processorMs,
  }));
}

const column = (frames, key, field) => frames.filter((frame) => frame.key === key).map((frame) => frame[field]);

async function measure(server, look) {
  await server.call('POST', `/looks/${look}/apply`);
  const values = await server.get('/params');
  const params = (await server.get('/schema')).params.filter(({ type }) => /number|vector|color/.test(type));
  const thereAndBack = (param) =>
    [nudge(param, values[param.key]), values[param.key]].map((value) => ({ key: param.key, value }));

  const small = await play(server, '64x36', params.flatMap(thereAndBack));
  // One that lost its frames to its neighbour counts as dear, and so is tried again.
  const cost = ({ key }) => Math.min(...column(small, key, 'processorMs'), Number.MAX_VALUE);
  const dearest = params.sort((a, b) => cost(b) - cost(a)).slice(0, DEAREST);
  const dragged = [...new Set([...dearest, params.find(({ key }) => key === 'camera.yaw')])];

  const drag = (param) => Array.from({ length: DRAG_FRAMES / 2 }, () => thereAndBack(param)).flat();
  const large = await play(server, '1280x720', [...Array(REST_FRAMES).fill({}), ...dragged.flatMap(drag)]);
  const restMs = percentile(column(large, undefined, 'ms'), 50);
  const usualCost = percentile(params.map(cost), 50);
  console.log(`${look}: ${params.length} parameters; at rest the median frame takes ${restMs.toFixed(0)} ms`);
  const rows = dragged.map(({ key }) => {
    const [medianMs, longestMs] = [50, 100].map((percent) => percentile(column(large, key, 'ms'), percent));
    return [
      key,
      {
        'added processor ms': Math.round(cost({ key }) - usualCost),
        'longest frame ms': Math.round(longestMs),
        "to the drag's median": +(longestMs / medianMs).toFixed(2),
        'to the median at rest': +(longestMs / restMs).toFixed(2),
      },
    ];
  });
  console.table(Object.fromEntries(rows));
}

const server = await startServer();
try {
  for (const look of looks) await measure(server, look);
} finally {
  await server.stop();
}
