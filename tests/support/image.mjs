// Images as `{width, height, data, white}`: RGB, top row first. `white` is 255 for a PNG's bytes, 1 for a PFM's floats.
import assert from 'node:assert/strict';
import { PNG } from 'pngjs';

export function decodePng(bytes) {
  const { width, height, data: rgba } = PNG.sync.read(bytes);
  return { width, height, white: 255, data: new Uint8Array(rgba).filter((_, i) => i % 4 < 3) };
}

export function decodePfm(bytes) {
  const [header, ...fields] = /^PF\n(\d+) (\d+)\n(\S+)\n/.exec(bytes.toString('latin1', 0, 64));
  const [width, height, scale] = fields.map(Number);
  const row = width * 3;
  assert.equal(bytes.length, header.length + row * height * 4);
  const floats = new DataView(bytes.buffer, bytes.byteOffset + header.length);
  const data = new Float32Array(row * height).map((_, i) => {
    const fileRow = height - 1 - Math.floor(i / row);
    return floats.getFloat32((fileRow * row + (i % row)) * 4, scale < 0);
  });
  return { width, height, white: 1, data };
}

/** A baseline JPEG's `{width, height}`, from its start-of-frame segment. */
export function jpegSize(bytes) {
  assert.equal(bytes.readUInt16BE(0), 0xffd8, 'not a JPEG');
  let at = 2;
  while (bytes.readUInt16BE(at) !== 0xffc0) at += 2 + bytes.readUInt16BE(at + 2);
  return { width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
}

/** `[r, g, b]` */
export function pixel({ width, data }, x, y) {
  const at = (y * width + x) * 3;
  return [...data.subarray(at, at + 3)];
}

function blank({ white, data }, width, height) {
  return { width, height, white, data: new data.constructor(width * height * 3) };
}

export function crop(image, left, top, width, height) {
  assert.ok(left >= 0 && top >= 0 && left + width <= image.width && top + height <= image.height);
  const part = blank(image, width, height);
  for (let y = 0; y < height; y++) {
    const from = ((top + y) * image.width + left) * 3;
    part.data.set(image.data.subarray(from, from + width * 3), y * width * 3);
  }
  return part;
}

/** Puts images of one size together in reading order. */
export function stitch(images, columns) {
  const { width, height } = images[0];
  const whole = blank(images[0], width * columns, (height * images.length) / columns);
  images.forEach((image, index) => {
    const [left, top] = [(index % columns) * width, Math.floor(index / columns) * height];
    for (let y = 0; y < height; y++)
      whole.data.set(image.data.subarray(y * width * 3, (y + 1) * width * 3), ((top + y) * whole.width + left) * 3);
  });
  return whole;
}

/** Peak signal-to-noise ratio in dB: Infinity for equal images. */
export function psnr(a, b) {
  assert.deepEqual([a.width, a.height, a.white], [b.width, b.height, b.white]);
  const squares = a.data.reduce((sum, value, i) => sum + (value - b.data[i]) ** 2, 0);
  return 10 * Math.log10((a.white ** 2 * a.data.length) / squares);
}
