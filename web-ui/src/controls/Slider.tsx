import type { TargetedPointerEvent } from 'preact';
import { useRef } from 'preact/hooks';
import type { Scale } from '../values/scale';

interface Props {
  name: string;
  scale: Scale;
  value: number;
  valueText: string;
  disabled: boolean;
  /** `held` is true while a pointer has the slider. */
  onMove: (value: number, held: boolean) => void;
  onRelease: () => void;
}

interface Grip {
  pointerId: number;
  x: number;
  y: number;
  valueBefore: number;
  /** The position that belongs to `x`. */
  position: number;
  /** False while a touch may yet turn out to be a scroll. */
  dragging: boolean;
}

const thumbRadiusPx = 12;
const touchSlopPx = 8;

const keyDistances: Record<string, number> = {
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  End: 1,
  Home: -1,
};

/** A mouse may press anywhere to jump there. A finger only ever drags, from wherever it lands. */
export function Slider({ name, scale, value, valueText, disabled, onMove, onRelease }: Props) {
  const grip = useRef<Grip>();

  function press(event: TargetedPointerEvent<HTMLElement>) {
    if (disabled || grip.current || event.button !== 0) return;
    const { pointerId, clientX: x, clientY: y, currentTarget: track } = event;
    const { left, width } = track.getBoundingClientRect();
    const dragging = event.pointerType === 'mouse';
    const jumps = dragging && Math.abs(left + scale.position(value) * width - x) > thumbRadiusPx;
    const position = jumps ? (x - left) / width : scale.position(value);
    grip.current = { pointerId, x, y, valueBefore: value, position, dragging };
    track.setPointerCapture(pointerId);
    if (jumps) onMove(scale.valueAt(position), true);
  }

  function drag(event: TargetedPointerEvent<HTMLElement>) {
    const held = grip.current;
    if (held?.pointerId !== event.pointerId) return;
    const dx = event.clientX - held.x;
    held.dragging ||= Math.abs(dx) > Math.max(touchSlopPx, Math.abs(event.clientY - held.y));
    if (held.dragging) onMove(scale.valueAt(held.position + dx / event.currentTarget.clientWidth), true);
  }

  function release(event: PointerEvent) {
    const held = grip.current;
    if (held?.pointerId !== event.pointerId) return;
    grip.current = undefined;
    // The browser cancels a touch that it takes for a scroll after all.
    if (event.type === 'pointercancel' && held.dragging) onMove(held.valueBefore, false);
    onRelease();
  }

  function pressKey(event: KeyboardEvent) {
    const distance = keyDistances[event.key];
    if (disabled || !distance || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    onMove(scale.step(value, distance), false);
  }

  return (
    <div
      class="slider"
      role="slider"
      tabIndex={0}
      aria-label={name}
      aria-valuemin={scale.min}
      aria-valuemax={scale.max}
      aria-valuenow={value}
      aria-valuetext={valueText}
      aria-disabled={disabled}
      style={{ '--position': scale.position(value), '--zero': scale.position(0) }}
      onPointerDown={press}
      onPointerMove={drag}
      onPointerUp={release}
      onPointerCancel={release}
      onKeyDown={pressKey}
    >
      <div class="fill" />
      <div class="thumb" />
    </div>
  );
}
