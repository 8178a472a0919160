// Keeps the store in step with the server.
import { call, connect, Refusal } from './connection';
import { dropAllEdits, dropEchoedEdits } from './edits';
import { type Notification, protocolVersion, type Revision, type Values } from './protocol';
import { isLive, state, update } from './store';

/** Viewers' health is polled. The calls also bring a dead connection to light. */
const pollMs = 1000;

export function startSession(): void {
  connect({ notified, lost });
  setInterval(poll, pollMs);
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
      update({ rev: notification.params.rev, values: { ...state.values, ...notification.params.values } });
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
  update({ rev: revision.rev, values: endValues(revision) });
  const [{ params }] = await Promise.all([call('schema.get', {}), readLists()]);
  update({ params, status: 'live' });
}

/** Nothing is sent when a fade ends, so the values of a `state` that comes in mid-fade would go stale. */
function endValues({ values, tracks }: Revision): Values {
  return Object.fromEntries(Object.entries(values).map(([key, now]) => [key, tracks[key]?.at(-1)?.to ?? now]));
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
