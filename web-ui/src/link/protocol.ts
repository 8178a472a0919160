// The parts of the server's API (docs/api.md) that the panel uses.

export const protocolVersion = 1;

export type Value = number | number[] | boolean | string;
export type Values = Record<string, Value>;
export type Role = 'control' | 'view';

export const eases = ['linear', 'smooth', 'in', 'out', 'step'] as const;
export type Ease = (typeof eases)[number];

interface Described {
  key: string;
  group: string;
  label: string;
  help: string;
  main?: boolean;
  /** It is integrated over time, and so takes no oscillator, key or override. */
  rate?: boolean;
  /** It never fades. */
  cut?: boolean;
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
  size: number;
}

export interface Look {
  name: string;
  builtin: boolean;
  /** It sets the whole picture. Any other look is laid over what is there. */
  complete: boolean;
  /** Changes whenever the look is saved. */
  stamp: number | string;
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

export const shapes = ['sine', 'triangle', 'square', 'noise'] as const;

export interface Oscillator {
  shape: (typeof shapes)[number];
  period: number;
  min: Value;
  max: Value;
  phase?: number;
  seed?: number;
}

export interface Segment {
  start: number;
  /** One that moves has only its first value here. An override that has been cleared has none. */
  to?: Value;
  from?: Value;
  duration?: number;
  oscillator?: Oscillator;
  timeline?: { id: number; position: number; playing: boolean; loop: boolean };
}

export interface Player {
  name: string;
  id: number;
  stamp: string;
  duration: number;
  params: string[];
  loop: boolean;
  state: 'stopped' | 'playing' | 'paused' | 'ended';
  /** It is at `position` seconds at show time `time`. */
  position: number;
  time: number;
}

export interface Timeline {
  loop: boolean;
  keys: { time: number; values: Values; ease?: Ease }[];
}

export interface Cue {
  name?: string;
  look?: string;
  timeline?: string;
  fade?: number;
  ease?: Ease;
  follow?: number;
}

export interface CueList {
  loop: boolean;
  cues: Cue[];
  /** Cues are numbered from 1, and times are show times. */
  status?: Record<'current' | 'next' | 'start' | 'end' | 'follow_at', number | null>;
}

export interface Appointment {
  time: string;
  days: string[];
  cue: string | number;
}

export interface Schedule {
  enabled: boolean;
  entries: Appointment[];
  status?: { zone: string; next: { cue: string | number; at: string } | null; warning: string | null };
}

export type Pair = [number, number];
export type Triple = [number, number, number];
export type Edge = 'left' | 'right' | 'top' | 'bottom';

export interface Screen {
  name: string;
  viewer?: string;
  bottom_left?: Triple;
  bottom_right?: Triple;
  top_left?: Triple;
  delay?: number;
  blend?: Partial<Record<Edge, number>>;
  gamma?: number;
  gain?: number | number[];
  black_level?: number;
  keystone?: Pair[];
}

export interface Wall {
  columns?: number;
  rows?: number;
  bezel?: number;
  overlap?: number;
  lead?: number;
  screens: Screen[];
}

/** What undo and redo would take back, in words. */
export type History = Record<'undo' | 'redo', string | null>;

export type Tracks = Record<string, Segment[]>;

export interface Revision {
  rev: number;
  tracks?: Tracks;
  overrides?: Record<string, { tracks: Tracks }>;
  wall?: Wall | null;
  assets?: Asset[];
  timelines?: Player[];
  history?: History;
}

export interface Greeting extends Revision {
  protocol: number;
  time: number;
  values: Values;
  role?: Role;
}

export type Notification =
  | { method: 'state'; params: Greeting }
  | { method: 'changed'; params: Revision }
  | { method: `${'viewers' | 'looks' | 'cues' | 'schedule' | 'health'}.changed` };

interface Method<Params = Record<string, never>, Result = { rev: number }> {
  params: Params;
  result: Result;
}

type Query<Result> = Method<Record<string, never>, Result>;

interface Named {
  name: string;
}

/** Without a viewer, it is for all. */
interface Aimed {
  viewer?: string;
}

export interface Methods {
  'health.get': Query<{ storage?: { error: string | null } }>;
  'clock.now': Query<{ time: number }>;
  'schema.get': Query<{ params: Param[] }>;
  'params.get': Method<Aimed & { keys: string[] }, { values: Values }>;
  'params.set': Method<Aimed & { values: Values; gesture?: string }>;
  'overrides.clear': Method<{ viewer: string; keys?: string[] }>;
  'oscillators.set': Method<Aimed & Oscillator & { key: string }>;
  'oscillators.delete': Method<Aimed & { key: string }>;
  'ripples.add': Method<{ x: number; z: number; radius: number }>;
  'history.undo': Method;
  'history.redo': Method;
  'looks.list': Query<Look[]>;
  'looks.get': Method<Named, { thumbnail?: string }>;
  'looks.save': Method<Named & { thumbnail?: string }, Named>;
  'looks.rename': Method<Named & { to: string }, Named>;
  'looks.delete': Method<Named, Named>;
  'looks.apply': Method<Named & Aimed & { fade: number }>;
  'looks.preview': Method<Partial<Named> & Aimed>;
  'assets.delete': Method<Named, Named>;
  'timelines.save': Method<Named & { timeline: Timeline }, Player>;
  'timelines.play': Method<Named>;
  'timelines.pause': Method<Named>;
  'timelines.stop': Method<Named>;
  'timelines.seek': Method<Named & { time: number }>;
  'timelines.release': Method<Partial<Named> & { keys?: string[]; fade?: number }>;
  'timelines.delete': Method<Named, Named>;
  'cues.get': Query<CueList>;
  'cues.set': Method<CueList, CueList>;
  'cues.go': Method;
  'cues.back': Method;
  'cues.stop': Method;
  'cues.jump': Method<{ cue: number }>;
  'schedule.get': Query<Schedule>;
  'schedule.set': Method<Schedule, Schedule>;
  'wall.set': Method<Wall>;
  'wall.delete': Method;
  'viewers.list': Query<Viewer[]>;
}
