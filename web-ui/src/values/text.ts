// Numbers as people read and type them.
import type { Range } from '../model/protocol';

/** Four significant digits, padded to `decimals` (up to two) so that a moving number keeps its width. */
export function formatNumber(value: number, decimals: number): string {
  const rounded = Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value);
  const padded = rounded.toFixed(Math.min(decimals, 2));
  return Number(padded) === rounded ? padded : String(rounded);
}

/** Takes a decimal comma as well as a point. Undefined for anything but one finite number. */
export function parseNumber(text: string): number | undefined {
  const plain = text.trim().replace(',', '.').replace('−', '-');
  return /^[-+.\de]+$/i.test(plain) && Number.isFinite(+plain) ? +plain : undefined;
}

export function bandOf({ bands }: Range, value: number): string | undefined {
  return bands?.filter(({ from }) => from <= value).at(-1)?.label;
}
