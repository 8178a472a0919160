// The panel's one store. Components read it through `useStore`; the other modules here write it.
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Asset, Look, Param, Value, Values, Viewer } from './protocol';

export type Status = 'connecting' | 'live' | 'offline' | 'outdated';

/** A new value for a parameter, or for one channel of it, that the server has not yet echoed. */
export interface Edit {
  key: string;
  value: Value;
  channel?: number;
  /** The revision that the server gave it, once it has answered. */
  rev?: number;
}

/** What keeps a value moving. */
export type Driver = 'oscillator' | 'timeline';

export interface State {
  status: Status;
  params: Param[];
  /** The server's values at revision `rev`. A fading value is given as where it will end. */
  values: Values;
  rev: number;
  drivers: Record<string, Driver | undefined>;
  edits: Edit[];
  /** Why the last change of a parameter was refused, by key. */
  refusals: Record<string, string | undefined>;
  assets: Asset[];
  /** The name of the file that is being uploaded for a parameter, by key. */
  uploads: Record<string, string | undefined>;
  looks: Look[];
  lookRefusal?: string;
  viewers: Viewer[];
  chosenViewer?: string;
}

export let state: Readonly<State> = {
  status: 'connecting',
  params: [],
  values: {},
  rev: 0,
  drivers: {},
  edits: [],
  refusals: {},
  assets: [],
  uploads: {},
  looks: [],
  viewers: [],
};

const listeners = new Set<() => void>();

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

/** Gives a part of the state, and renders the component again when that part changes. */
export function useStore<T>(select: (state: State) => T): T {
  const selected = select(state);
  const [, renderWith] = useState(state);
  useLayoutEffect(() => {
    const listener = () => {
      if (select(state) !== selected) renderWith(state);
    };
    listeners.add(listener);
    return () => void listeners.delete(listener);
  });
  return selected;
}

export const isLive = ({ status }: State) => status === 'live';

/** The server's value with this panel's edits laid over it, so that a late echo never pulls a control back. */
export function shownValue({ values, edits }: State, key: string): Value | undefined {
  let shown = values[key];
  for (const { value, channel } of edits.filter((edit) => edit.key === key)) {
    shown = Array.isArray(shown) && channel !== undefined ? shown.map((n, i) => (i === channel ? +value : n)) : value;
  }
  return shown;
}

/** The viewer whose picture is shown: the chosen one while it is there, or else the first. */
export function watchedViewer({ viewers, chosenViewer }: State): string | undefined {
  return (viewers.find(({ name }) => name === chosenViewer) ?? viewers[0])?.name;
}

/** Why the first viewer that could not load the asset of `key` failed. Its error starts with that key. */
export function assetProblem({ viewers }: State, key: string): string | undefined {
  const viewer = viewers.find(({ error }) => error?.startsWith(`${key}: `));
  return viewer && `On ${viewer.name}${viewer.error?.slice(key.length) ?? ''}`;
}
