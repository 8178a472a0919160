// Statistics of rendered frames, and cameras to take them from.
import assert from 'node:assert/strict';

export const radians = (degrees) => (degrees * Math.PI) / 180;
export const degrees = (angle) => (angle * 180) / Math.PI;

/** From 0 up to `count`. */
export const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Every way to take one item from each list. */
export const combinations = (...lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);

/** One channel of an image, in reading order. */
export const channel = ({ data }, index) =>
  Float64Array.from({ length: data.length / 3 }, (_, i) => data[3 * i + index]);

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const minus = (a, b) => Float64Array.from(a, (value, i) => value - b[i]);

function covariance(a, b) {
  let [sumA, sumB, products] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    sumA += a[i];
    sumB += b[i];
    products += a[i] * b[i];
  }
  return (products - (sumA * sumB) / a.length) / a.length;
}

export const deviation = (values) => Math.sqrt(covariance(values, values));
export const correlation = (a, b) => covariance(a, b) / (deviation(a) * deviation(b));

export function assertBetween(actual, low, high, what = 'the value') {
  assert.ok(actual >= low && actual <= high, `${what} is ${actual}, not from ${low} to ${high}`);
}

/** Within `share` of `expected`. */
export function assertClose(actual, expected, share, what) {
  assertBetween(actual, expected * (1 - share), expected * (1 + share), what);
}

/** Looks straight down on a square `width` metres wide, with x to the right and z down the picture. */
export function fromAbove(width, { x = 0, z = 0, height = Math.min(50 * width, 2000) } = {}) {
  return {
    'camera.target': [x, 0, z],
    'camera.yaw': 0,
    'camera.pitch': 90,
    'camera.distance': height,
    'camera.fov': 2 * degrees(Math.atan(width / 2 / height)),
  };
}

export function fromEye(eye, { yaw = 0, pitch = 0, fov = 50 } = {}) {
  return { 'camera.target': eye, 'camera.distance': 0, 'camera.yaw': yaw, 'camera.pitch': pitch, 'camera.fov': fov };
}

/** The unit vector through a pixel's centre, for a camera whose yaw is 0. */
export function rayThrough({ width, height }, x, y, { pitch, fov }) {
  const pixel = (2 * Math.tan(radians(fov / 2))) / height;
  const [right, up] = [(x + 0.5 - width / 2) * pixel, (height / 2 - y - 0.5) * pixel];
  const [cos, sin] = [Math.cos(radians(pitch)), Math.sin(radians(pitch))];
  return [right, up * cos - sin, -up * sin - cos].map((part) => part / Math.hypot(right, up, 1));
}

/** `[x, y]` of each pixel, in reading order. */
export const places = ({ width, height }) => range(width * height).map((i) => [i % width, Math.floor(i / width)]);

/** A look of nothing but wind sea, to lay over `ocean`. */
export const windSea = (speed, fetch = 5000) => ({ 'wind.speed': speed, 'wind.fetch': fetch, 'waves.swell': 0 });
