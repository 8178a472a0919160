// Keeps the store in step with the server.
import { call, connect, Refusal } from './connection';
import { dropAllEdits, dropEchoedEdits } from './edits';
import { type Notification, protocolVersion, type Revision, type Segment, type Value, type Values } from './protocol';
import { type Driver, isLive, state, update } from './store';

/** Viewers' health is polled. The calls also bring a dead connection to light. */
const pollMs = 1000;

/** Nothing is sent while an oscillator or a timeline plays, so the values that they move are polled too. */
const movingPollMs = 100;

export function startSession(): void {
  connect({ notified, lost });
  setInterval(poll, pollMs);
  void followMovingValues();
  document.addEventListener('visibilitychange', poll);
}

export async function applyLook(name: string): Promise<void> {
  try {
    await call('looks.apply', { name });
    update({ lookRefusal: undefined, refusals: {} });
  } catch (error) {
    if (error instanceof Refusal) update({ lookRefusal: error.message });
  }
}

export function chooseViewer(name: string): void {
  update({ chosenViewer: name });
}

function notified(notification: Notification): void {
  switch (notification.method) {
    case 'state':
      if (notification.params.protocol === protocolVersion) begin(notification.params).catch(reportRefusal);
      else update({ status: 'outdated' });
      break;
    case 'changed':
      merge(notification.params, notification.params.values);
      dropEchoedEdits();
      break;
    case 'viewers.changed':
      poll();
      break;
  }
}

function lost(): void {
  dropAllEdits();
  update({ status: 'offline', viewers: [] });
}

/** A restarted server may be another version, so every connection reads the schema afresh. */
async function begin(revision: Revision): Promise<void> {
  update({ values: {}, drivers: {}, assets: [] });
  merge(revision, endValues(revision));
  const [{ params }] = await Promise.all([call('schema.get', {}), readLists()]);
  update({ params, status: 'live' });
}

/** Nothing is sent when a fade ends, so the values of a `state` that comes in mid-fade would go stale. */
function endValues({ values, tracks }: Revision): Values {
  const end = (now: Value, last?: Segment) => (last && !driverOf(last) ? last.to : now);
  return Object.fromEntries(Object.entries(values).map(([key, now]) => [key, end(now, tracks[key]?.at(-1))]));
}

function driverOf(segment?: Segment): Driver | undefined {
  return (['oscillator', 'timeline'] as const).find((driver) => segment?.[driver]);
}

function merge({ rev, tracks, assets = state.assets }: Revision, values: Values): void {
  const drivers = Object.fromEntries(Object.entries(tracks).map(([key, track]) => [key, driverOf(track.at(-1))]));
  update({ rev, assets, values: { ...state.values, ...values }, drivers: { ...state.drivers, ...drivers } });
}

/** Asks again only once it has an answer, so a slow link gathers no backlog. */
async function followMovingValues(): Promise<void> {
  const keys = Object.keys(state.drivers).filter((key) => state.drivers[key]);
  if (keys.length > 0 && isLive(state) && !document.hidden) await readMovingValues(keys).catch(reportRefusal);
  setTimeout(() => void followMovingValues(), movingPollMs);
}

async function readMovingValues(keys: string[]): Promise<void> {
  const { values } = await call('params.get', { keys });
  const stillMoving = Object.entries(values).filter(([key]) => state.drivers[key]);
  update({ values: { ...state.values, ...Object.fromEntries(stillMoving) } });
}

function poll(): void {
  if (isLive(state) && !document.hidden) readLists().catch(reportRefusal);
}

async function readLists(): Promise<void> {
  const [viewers, looks] = await Promise.all([call('viewers.list', {}), call('looks.list', {})]);
  update({ viewers, looks });
}

/** A lost connection already shows in the status. */
function reportRefusal(error: unknown): void {
  if (error instanceof Refusal) reportError(error);
}
