// The server's show time, closely enough for playheads and countdowns.
import { useEffect, useState } from 'preact/hooks';

let offsetS = 0;

export const showTime = () => performance.now() / 1000 + offsetS;

export function setShowTime(time: number): void {
  offsetS = time - performance.now() / 1000;
}

/** The show time. The component is rendered again on every frame until it has reached `until`. */
export function useShowTime(until: number): number {
  const [, renderAt] = useState(0);
  const now = showTime();
  useEffect(() => {
    if (now >= until) return;
    const frame = requestAnimationFrame(renderAt);
    return () => cancelAnimationFrame(frame);
  });
  return now;
}
