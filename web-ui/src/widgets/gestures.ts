// Pointers and keys, as the widgets want them.
import type { TargetedPointerEvent } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Pair } from '../link/protocol';
import { canChange, state, useStore } from '../model/store';

/** A finger moves this far without meaning to. */
export const touchSlopPx = 10;
const mouseSlopPx = 2;

export interface Drag {
  /** Pixels since the last move, and from where the pointer came down. */
  step: Pair;
  offset: Pair;
  /** Where it is in the viewport. */
  at: Pair;
}

interface Dragger {
  /** Only a drag that sets off sideways counts, and any other is left to scroll the page. */
  sideways?: boolean;
  /** Called as the pointer sets off. What it returns gets each move. */
  begin: (element: Element) => (drag: Drag) => void;
  /** `cancelled` if the browser took the pointer for itself. */
  end?: (cancelled: boolean) => void;
  tap?: (event: PointerEvent) => void;
}

interface Grip {
  pointerId: number;
  origin: Pair;
  /** The offset up to which moves have been passed on. */
  passed: Pair;
  move?: (drag: Drag) => void;
}

/** The handlers for an element that one pointer drags or taps. A drag starts from nothing, so no grab ever jumps. */
export function useDrag({ sideways, begin, end, tap }: Dragger) {
  const grip = useRef<Grip>();
  const enabled = useStore(canChange);
  // A drag does not outlive the connection that it began on.
  useLayoutEffect(() => void letGo(false), [enabled]);

  function press(event: TargetedPointerEvent<Element>) {
    if (grip.current || event.button !== 0 || !enabled) return;
    grip.current = { pointerId: event.pointerId, origin: [event.clientX, event.clientY], passed: [0, 0] };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function drag(event: TargetedPointerEvent<Element>) {
    const held = grip.current;
    if (held?.pointerId !== event.pointerId) return;

    const [x, y] = [event.clientX - held.origin[0], event.clientY - held.origin[1]];
    if (!held.move) {
      const share = (event.pointerType === 'mouse' ? mouseSlopPx : touchSlopPx) / Math.hypot(x, y);
      if (share >= 1) return;
      if (sideways && event.pointerType !== 'mouse' && Math.abs(y) >= Math.abs(x)) return void letGo(false);
      held.passed = [x * share, y * share];
      held.move = begin(event.currentTarget);
    }
    held.move({ step: [x - held.passed[0], y - held.passed[1]], offset: [x, y], at: [event.clientX, event.clientY] });
    held.passed = [x, y];
  }

  /** Returns whether it had been dragged. */
  function letGo(cancelled: boolean): boolean {
    const dragged = grip.current?.move !== undefined;
    grip.current = undefined;
    if (dragged) end?.(cancelled);
    return dragged;
  }

  function release(event: PointerEvent) {
    if (grip.current?.pointerId !== event.pointerId) return;
    const cancelled = event.type === 'pointercancel';
    if (!letGo(cancelled) && !cancelled) tap?.(event);
  }

  return {
    onPointerDown: press,
    onPointerMove: drag,
    onPointerUp: release,
    onPointerCancel: release,
    // Keeps the page still when the finger strays up or down later on.
    onTouchMove: (event: TouchEvent) => grip.current?.move && event.cancelable && event.preventDefault(),
  };
}

const holdMs = 400;

interface Holder {
  hold: () => void;
  release?: () => void;
  tap: (event: MouseEvent) => void;
}

/** The handlers for a button that tells a tap from a hold. From the keyboard, Enter taps and Space holds. */
export function useHold({ hold, release, tap }: Holder) {
  const press = useRef<{ timer?: number; held?: boolean; wasHeld?: boolean }>({}).current;

  function begin() {
    clearTimeout(press.timer);
    press.wasHeld = false;
    press.timer = setTimeout(() => {
      press.held = press.wasHeld = true;
      hold();
    }, holdMs);
  }

  function end() {
    clearTimeout(press.timer);
    if (press.held) release?.();
    press.held = false;
  }

  return {
    onPointerDown: ({ button }: PointerEvent) => button === 0 && begin(),
    onPointerUp: end,
    onPointerCancel: end,
    onPointerLeave: end,
    onKeyDown({ key, repeat }: KeyboardEvent) {
      if (key === 'Enter') press.wasHeld = false;
      if (key === ' ' && !repeat) begin();
    },
    onKeyUp: end,
    onBlur: end,
    onClick(event: MouseEvent) {
      if (!press.wasHeld) tap(event);
      press.wasHeld = false;
    },
    onContextMenu: (event: Event) => event.preventDefault(),
    onTouchMove: (event: TouchEvent) => press.held && event.cancelable && event.preventDefault(),
  };
}

const arrows: Record<string, Pair> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Takes an arrow key as a step with y down, ten times as long with Shift. */
export function arrowStep(event: KeyboardEvent): Pair | undefined {
  const arrow = arrows[event.key];
  if (!arrow || event.altKey || event.ctrlKey || event.metaKey || !canChange(state)) return undefined;
  event.preventDefault();
  const length = event.shiftKey ? 10 : 1;
  return [arrow[0] * length, arrow[1] * length];
}
