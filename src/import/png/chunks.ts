import { InputError } from '../../scenario/errors.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';

const SIGNATURE_BYTES = 8;
/** The length, the type and the checksum. */
const FRAME_BYTES = 12;
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** The contents of the chunks that make up the pixels, by type. */
export function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map(NEEDED.map((type) => [type, [] as Uint8Array[]]));
  for (let start = SIGNATURE_BYTES, count = 1; start + FRAME_BYTES <= bytes.length; count++) {
    refuseAbove(IMPORT_LIMITS.chunks, count, 'chunks');
    const end = start + FRAME_BYTES + view.getUint32(start);
    if (end > bytes.length) break;
    const type = String.fromCharCode(...bytes.subarray(start + 4, start + 8));
    if (type === 'IEND') return chunks;
    if (chunks.has(type) && crc32(bytes.subarray(start + 4, end - 4)) !== view.getUint32(end - 4)) {
      throw new InputError(`The PNG is damaged: its ${type} chunk fails its checksum.`);
    }
    chunks.get(type)?.push(bytes.subarray(start + 8, end - 4));
    start = end;
  }
  throw new InputError('The PNG is damaged: it is cut short.');
}

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
