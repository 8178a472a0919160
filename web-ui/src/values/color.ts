// Between the server's linear RGB and a browser's #rrggbb, by the sRGB transfer function (IEC 61966-2-1).

const encode = (linear: number) => (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
const decode = (encoded: number) => (encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4);

/** A colour brighter than white is dimmed until it fits, which keeps its hue. */
export function colorToHex(color: number[]): string {
  const peak = Math.max(1, ...color);
  const bytes = color.map((linear) => Math.round(255 * encode(Math.max(linear, 0) / peak)));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

export function colorFromHex(hex: string): number[] {
  return [1, 3, 5].map((at) => Number(decode(parseInt(hex.slice(at, at + 2), 16) / 255).toPrecision(4)));
}
