// Writes images. `paint(u, v)` gives a pixel's samples; u runs from 0 to 1 rightwards, and v downwards.
import { deflateSync } from 'node:zlib';

/** Each row as the bytes that `pack` makes of its pixels. */
function rowsOf([width, height], paint, pack) {
  const row = (y) => Array.from({ length: width }, (_, x) => paint((x + 0.5) / width, (y + 0.5) / height));
  return Array.from({ length: height }, (_, y) => Buffer.from(pack(row(y))));
}

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function word(number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number >>> 0);
  return bytes;
}

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  const crc = body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  return Buffer.concat([word(data.length), body, word(~crc)]);
}

/**
 * Samples run from 0 to 1, and their number makes it grey, grey with alpha, RGB or RGBA. With a `palette` of RGB bytes
 * the one sample is an index. `claimedSize` is what the header says. pngjs can write neither of those.
 */
export function png(size, paint, { bits = 8, palette, claimedSize = size } = {}) {
  const type = palette ? 3 : [0, 4, 2, 6][paint(0.5, 0.5).length - 1];
  const bytesOf = (sample) => {
    const level = palette ? sample : Math.round(sample * (2 ** bits - 1));
    return bits === 16 ? [level >> 8, level & 255] : [level];
  };
  const rows = rowsOf(size, paint, (row) => [0, ...row.flat().flatMap(bytesOf)]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([...claimedSize.map(word), Buffer.from([bits, type, 0, 0, 0])])),
    ...(palette ? [chunk('PLTE', palette.flat())] : []),
    chunk('IDAT', deflateSync(Buffer.concat(rows))),
    chunk('IEND', []),
  ]);
}

function rgbe(rgb) {
  const exponent = Math.floor(Math.log2(Math.max(...rgb, 1e-30))) + 1;
  return [...rgb.map((value) => Math.floor(value * 2 ** (8 - exponent))), exponent + 128];
}

/** One channel of a row, as runs of at most 128 plain bytes. */
function runs(row, channel) {
  return row.flatMap((pixel, x) => (x % 128 ? [pixel[channel]] : [Math.min(row.length - x, 128), pixel[channel]]));
}

/** A Radiance file of linear RGB, in the run-length layout unless it is `flat`. */
export function hdr(size, paint, { flat = false } = {}) {
  const [width, height] = size;
  const pack = (row) => [2, 2, width >> 8, width & 255, ...[0, 1, 2, 3].flatMap((channel) => runs(row, channel))];
  const rows = rowsOf(size, (u, v) => rgbe(paint(u, v)), flat ? (row) => row.flat() : pack);
  return Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`), ...rows]);
}
