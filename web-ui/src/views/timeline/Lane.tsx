import { useMemo, useRef, useState } from 'preact/hooks';
import type { Param } from '../../link/protocol';
import { clamp, type Scale, scaleOf } from '../../values/scale';
import { indexAfter, type Key, numbersOf, sample } from '../../values/sheet';
import { formatTime, formatValue } from '../../values/text';
import { arrowStep, useDrag } from '../../widgets/gestures';
import { percentOf, snap, type Window } from './Ruler';

const curveSamples = 240;
/** Any more keys than this could not be told apart, let alone touched. */
const mostHandles = 80;

interface Props {
  param: Param;
  lane: Key[];
  window: Window;
  chosen?: Key;
  onChoose: (time: number) => void;
  onMove: (from: number, to: Key) => void;
}

/** How values lie between a lane's bottom (0) and top (1): as on their slider, but only the part that the keys use. */
interface Axis {
  scale: Scale;
  heightOf(value: number): number;
  /** The slider positions from bottom to top. */
  span: number;
}

function axisOf(param: Param, lane: Key[]): Axis | undefined {
  if (!('min' in param)) return undefined;
  const scale = scaleOf(param);
  const positionOf = (value: number) => scale.position(scale.normalize(value));
  const positions = param.bearing ? [0, 1] : lane.flatMap(({ value }) => numbersOf(value).map(positionOf));
  const [low, high] = [positions.reduce((a, b) => Math.min(a, b)), positions.reduce((a, b) => Math.max(a, b))];
  const span = Math.max(high - low, 0.1) * 1.6;
  return { scale, span, heightOf: (value) => 0.5 + (positionOf(value) - (low + high) / 2) / span };
}

function curvesOf(param: Param, lane: Key[], axis: Axis, { start, span }: Window): string[] {
  const samples = Array.from({ length: curveSamples + 1 }, (_, x) =>
    sample(param, lane, start + (span * x) / curveSamples),
  );
  const yOf = (value = 0) => (100 * (1 - axis.heightOf(value))).toFixed(1);
  return (samples[0] ?? []).map(
    (_, channel) => `M${samples.map((numbers, x) => `${x} ${yOf(numbers[channel])}`).join('L')}`,
  );
}

/** One parameter's curve, and its keys to drag. */
export function Lane({ param, lane, window, chosen, onChoose, onMove }: Props) {
  const [dragged, setDragged] = useState<{ index: number; key: Key }>();
  const axis = useMemo(() => axisOf(param, lane), [param, lane]);
  const shown = dragged ? lane.map((key, index) => (index === dragged.index ? dragged.key : key)) : lane;
  const [first, end] = [indexAfter(lane, window.start - 1e-6), indexAfter(lane, window.start + window.span)];
  return (
    <div class="curves">
      <svg viewBox={`0 0 ${curveSamples} 100`} preserveAspectRatio="none" aria-hidden>
        {axis &&
          curvesOf(param, shown, axis, window).map((d, channel) => (
            <g key={channel} data-channel={'channels' in param ? param.channels[channel] : undefined}>
              {param.type === 'number' && <path class="area" d={`${d}V100H0z`} />}
              <path class="curve" d={d} />
            </g>
          ))}
      </svg>
      {end - first > mostHandles && <p class="note">{end - first} keys: zoom in to edit them</p>}
      {end - first <= mostHandles &&
        shown.slice(first, end).map((key, offset) => {
          const index = first + offset;
          const saved = lane[index] ?? key;
          return (
            <Handle
              key={index}
              at={key}
              axis={param.type === 'number' ? axis : undefined}
              window={window}
              between={[lane[index - 1]?.time ?? -1, lane[index + 1]?.time ?? Infinity]}
              chosen={saved === chosen}
              onChoose={() => onChoose(saved.time)}
              onDrag={(to) => setDragged(to && { index, key: to })}
              onMove={(to) => onMove(saved.time, to)}
            />
          );
        })}
    </div>
  );
}

interface HandleProps {
  at: Key;
  /** Without one, the key moves only in time. */
  axis?: Axis;
  window: Window;
  /** The times of its neighbours, which it cannot reach. */
  between: [number, number];
  chosen: boolean;
  onChoose: () => void;
  onDrag: (key?: Key) => void;
  onMove: (key: Key) => void;
}

/** A key moves up and down only once it has been chosen or has set off sideways, so that a swipe over it scrolls. */
function Handle({ at, axis, window, between, chosen, onChoose, onDrag, onMove }: HandleProps) {
  const drag = useRef({ reached: at }).current;

  /** `from`, moved by shares of the lane's width and height. */
  function moved(from: Key, right: number, up: number, last: Key): Key {
    const time = right
      ? snap(Math.min(from.time + right * window.span, window.start + window.span), window)
      : from.time;
    const { scale, span = 0 } = axis ?? {};
    const value = scale && up ? scale.step(scale.normalize(Number(from.value)), up * span) : from.value;
    return { ...from, value, time: time > between[0] && time < between[1] ? time : last.time };
  }

  const handlers = useDrag({
    sideways: !chosen,
    begin({ parentElement }) {
      const { clientWidth = 1, clientHeight = 1 } = parentElement ?? {};
      let [x, y] = [0, 0];
      drag.reached = at;
      return ({ step }) => {
        [x, y] = [x + step[0], y + step[1]];
        onDrag((drag.reached = moved(at, x / clientWidth, -y / clientHeight, drag.reached)));
      };
    },
    end(cancelled) {
      if (!cancelled) onMove(drag.reached);
      onDrag();
    },
    tap: onChoose,
  });

  function pressKey(event: KeyboardEvent) {
    const step = arrowStep(event);
    if (step) onMove(moved(at, step[0] / 50, -step[1] / 16, at));
  }

  const height = axis ? clamp(axis.heightOf(Number(at.value)), 0, 1) : 0.5;
  return (
    <button
      class="handle"
      aria-label={`Key at ${formatTime(at.time)}: ${formatValue(at.value)}`}
      aria-pressed={chosen}
      style={{ left: percentOf(at.time, window), top: `${100 * (1 - height)}%` }}
      onClick={({ detail: clicks }) => clicks === 0 && onChoose()}
      onKeyDown={pressKey}
      {...handlers}
    >
      {!Array.isArray(at.value) && <span>{formatValue(at.value)}</span>}
    </button>
  );
}
