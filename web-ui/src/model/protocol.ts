// The parts of the server's API (docs/api.md) that the panel uses.

export const protocolVersion = 1;

export type Value = number | number[] | boolean | string;
export type Values = Record<string, Value>;

interface Described {
  key: string;
  group: string;
  label: string;
  help: string;
  main?: boolean;
}

export interface Range {
  min: number;
  max: number;
  unit: string;
  default: number | number[];
  /** The number is either 0 or at least this. */
  least?: number;
  logarithmic?: boolean;
  integer?: boolean;
  bearing?: boolean;
  /** Named stretches of the range, rising. */
  bands?: { from: number; label: string }[];
}

export type NumberParam = Described & Range & { type: 'number' };
export type VectorParam = Described & Range & { type: 'vector' | 'color'; channels: string[] };
export type SwitchParam = Described & { type: 'switch'; default: boolean };
export type ChoiceParam = Described & { type: 'choice'; default: string; options: string[] };
export type AssetParam = Described & { type: 'asset'; default: string };
export type Param = NumberParam | VectorParam | SwitchParam | ChoiceParam | AssetParam;

export interface Asset {
  name: string;
}

export interface Look {
  name: string;
  /** It sets the whole picture. Any other look is laid over what is there. */
  complete: boolean;
}

export interface Viewer {
  name: string;
  width: number;
  height: number;
  gpu: string;
  fps: number;
  round_trip_ms: number;
  clock_error_ms: number;
  screen: string | null;
  error: string | null;
  warning: string | null;
}

/** One that moves has only its first value in `to`. */
export interface Segment {
  to: Value;
  oscillator?: object;
  timeline?: object;
}

export interface Revision {
  rev: number;
  values: Values;
  tracks: Record<string, Segment[]>;
  assets?: Asset[];
}

export type Notification =
  | { method: 'state'; params: Revision & { protocol: number } }
  | { method: 'changed'; params: Revision }
  | { method: 'viewers.changed' };

type NoParams = Record<string, never>;

export interface Methods {
  'schema.get': { params: NoParams; result: { params: Param[] } };
  'params.get': { params: { keys: string[] }; result: { rev: number; values: Values } };
  'params.set': { params: { values: Values }; result: { rev: number } };
  'looks.list': { params: NoParams; result: Look[] };
  'looks.apply': { params: { name: string }; result: { rev: number } };
  'viewers.list': { params: NoParams; result: Viewer[] };
}
