// A timeline as it is edited: one lane of keys for each parameter.
import type { Ease, Param, Timeline, Value } from '../link/protocol';
import { wrapDegrees } from './scale';

export interface Key {
  time: number;
  value: Value;
  /** Leads into this key. */
  ease?: Ease;
}

export interface Sheet {
  loop: boolean;
  /** Each in order of time. */
  lanes: Record<string, Key[]>;
  /** The time of a last key without values, which only makes the timeline longer. */
  end?: number;
}

export function sheetOf({ loop, keys }: Timeline): Sheet {
  const sheet: Sheet = { loop, lanes: {} };
  for (const { time, values, ease } of keys) {
    if (Object.keys(values).length === 0) sheet.end = time;
    for (const [param, value] of Object.entries(values)) (sheet.lanes[param] ??= []).push({ time, value, ease });
  }
  return sheet;
}

export function timelineOf({ loop, lanes, end }: Sheet): Timeline {
  const rows = new Map<string, Timeline['keys'][number]>();
  for (const [param, lane] of Object.entries(lanes)) {
    for (const { time, value, ease } of lane) {
      const id = `${time} ${ease ?? ''}`;
      rows.set(id, { time, ease, values: { ...rows.get(id)?.values, [param]: value } });
    }
  }
  return { loop, keys: [...rows.values(), ...(end === undefined ? [] : [{ time: end, values: {} }])] };
}

export function withLane(sheet: Sheet, param: string, lane: Key[]): Sheet {
  return { ...sheet, lanes: { ...sheet.lanes, [param]: lane } };
}

export function withoutKey(sheet: Sheet, param: string, time: number): Sheet {
  return withLane(sheet, param, sheet.lanes[param]?.filter((key) => key.time !== time) ?? []);
}

/** A key that is already at that time takes on the new one's fields. */
export function withKey(sheet: Sheet, param: string, key: Key): Sheet {
  const lane = sheet.lanes[param] ?? [];
  const merged = { ...lane.find(({ time }) => time === key.time), ...key };
  const [before, after] = [lane.filter(({ time }) => time < key.time), lane.filter(({ time }) => time > key.time)];
  return withLane(sheet, param, [...before, merged, ...after]);
}

const easings: Record<Ease, (x: number) => number> = {
  linear: (x) => x,
  smooth: (x) => x * x * (3 - 2 * x),
  in: (x) => x * x,
  out: (x) => x * (2 - x),
  step: () => 0,
};

/** The index of the first key after `time`. */
export function indexAfter(lane: Key[], time: number): number {
  let [low, high] = [0, lane.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((lane[middle]?.time ?? Infinity) > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const numbersOf = (value: Value) => [value].flat().map(Number);

/** The numbers that a lane of numbers, vectors or colours gives at `time`, by the rules in docs/automation.md. */
export function sample(param: Param, lane: Key[], time: number): number[] {
  const index = indexAfter(lane, time);
  const [from, to] = [lane[index - 1], lane[index]];
  const bearing = 'bearing' in param;
  const held = numbersOf((from ?? to)?.value ?? 0);
  if (!from || !to || 'integer' in param || param.cut) return bearing ? held.map(wrapDegrees) : held;
  const share = easings[to.ease ?? 'linear']((time - from.time) / (to.time - from.time));
  return numbersOf(to.value).map((end, channel) => {
    const start = held[channel] ?? end;
    return bearing
      ? wrapDegrees(start + share * (wrapDegrees(end - start + 180) - 180))
      : start + share * (end - start);
  });
}
