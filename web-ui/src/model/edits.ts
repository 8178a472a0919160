// Changing values. An edit shows at once, and gives way to the server's value when that has caught up with it.
import { call, Refusal } from './connection';
import type { Value, Values } from './protocol';
import { type Edit, isLive, shownValue, state, update } from './store';

/** Enough to keep a drag smooth over Wi-Fi, and so few that a stalled link holds no backlog. */
const maxUnanswered = 4;

const unsent = new Set<Edit>();
let unanswered = 0;
let framePending = false;

/** For a stream of values, as from a drag. The newest go out together, at most once a frame. */
export function moveValue(key: string, value: Value, channel?: number): void {
  addEdit({ key, value, channel });
  sendNextFrame();
}

/** For a single value. Resolves to whether the server took it. */
export function setValue(key: string, value: Value, channel?: number): Promise<boolean> {
  addEdit({ key, value, channel });
  return send();
}

export function setRefusal(key: string, reason: string | undefined): void {
  update({ refusals: { ...state.refusals, [key]: reason } });
}

export function dropEchoedEdits(): void {
  update({ edits: state.edits.filter(({ rev }) => rev === undefined || rev > state.rev) });
}

export function dropAllEdits(): void {
  unsent.clear();
  update({ edits: [] });
}

function addEdit(edit: Edit): void {
  if (!isLive(state)) return;
  const others = state.edits.filter(({ key, channel }) => key !== edit.key || channel !== edit.channel);
  unsent.add(edit);
  update({ edits: [...others, edit] });
  setRefusal(edit.key, undefined);
}

function sendNextFrame(): void {
  if (framePending || unsent.size === 0) return;
  framePending = true;
  requestAnimationFrame(() => {
    framePending = false;
    if (unanswered < maxUnanswered) void send();
  });
}

async function send(): Promise<boolean> {
  if (unsent.size === 0) return false;
  const batch = new Set(unsent);
  unsent.clear();
  const values = Object.fromEntries([...batch].map(({ key }) => [key, shownValue(state, key)])) as Values;
  unanswered++;
  try {
    const { rev } = await call('params.set', { values });
    update({ edits: state.edits.map((edit) => (batch.has(edit) ? { ...edit, rev } : edit)) });
    dropEchoedEdits();
    return true;
  } catch (error) {
    update({ edits: state.edits.filter((edit) => !batch.has(edit)) });
    if (error instanceof Refusal) for (const key of Object.keys(values)) setRefusal(key, error.message);
    return false;
  } finally {
    unanswered--;
    sendNextFrame();
  }
}
