import { deflateSync } from 'node:zlib';
import { crc32 } from '../../src/import/png/chunks.ts';

const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));

function chunk(type, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(data), Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A PNG of any colour type and depth. `claimed` is the size in its header. */
export function png(
  samplesAt,
  { size = [64, 48], claimed = size, type = 0, depth = 8, interlaced = false, chunks = {} } = {},
) {
  const data = [];
  for (const [left, top, stepX, stepY] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    for (let y = top; y < size[1]; y += stepY) {
      let bits = '00000000';
      for (let x = left; x < size[0]; x += stepX) {
        for (const sample of samplesAt(x, y)) bits += Math.round(sample).toString(2).padStart(depth, '0');
      }
      data.push(...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, type, 0, 0, Number(interlaced)]);
  claimed.forEach((side, axis) => header.writeUInt32BE(side, 4 * axis));
  return pngOfChunks({ IHDR: header, ...chunks, IDAT: deflateSync(Buffer.from(data)), IEND: [] });
}

export function pngOfChunks(all) {
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([signature, ...Object.entries(all).map(([name, content]) => chunk(name, content))]);
}

/** How much of a pixel a disc of radius 15 about (30, 22) covers. */
export const disc = (x, y) => Math.min(Math.max(15.5 - Math.hypot(x + 0.5 - 30, y + 0.5 - 22), 0), 1);
