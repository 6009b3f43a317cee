// PNG (ISO/IEC 15948) to 8-bit RGBA. The header fixes the size of every buffer, so a small file cannot unpack to a
// large one.
import { Unzlib } from 'fflate';
import { inflatedPieces, joinBytes } from '../../geometry/inflate.ts';
import { InputError } from '../../scenario/errors.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { readChunks } from './chunks.ts';

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

type Pass = readonly [left: number, top: number, stepX: number, stepY: number];
type PixelWriter = (row: Uint8Array, column: number, rgba: Uint8Array, offset: number) => void;

const PALETTE = 3;
const COLOUR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [PALETTE, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const WHOLE: readonly Pass[] = [[0, 0, 1, 1]];
const ADAM7: readonly Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function decodePng(bytes: Uint8Array): Picture {
  const chunks = readChunks(bytes);
  const [header] = chunks.get('IHDR') ?? [];
  if (header?.length !== 13) throw damaged('it has no header');
  const view = new DataView(header.buffer, header.byteOffset);
  const [width, height, depth, colourType] = [view.getUint32(0), view.getUint32(4), header[8]!, header[9]!];
  if (width * height > IMPORT_LIMITS.pixels || Math.max(width, height) > IMPORT_LIMITS.pictureSide) {
    throw new InputError(
      `The picture has ${width} × ${height} pixels; the limit is ${IMPORT_LIMITS.pixels}, such as 4096 × 4096, and ${IMPORT_LIMITS.pictureSide} a side. Scale it down.`,
    );
  }
  const { channels = 0, depths = [] } = COLOUR_TYPES.get(colourType) ?? {};
  if (width * height === 0 || !depths.includes(depth)) throw damaged('its header is not valid');
  const palette = colourType === PALETTE ? chunks.get('PLTE')?.[0] : undefined;
  if (colourType === PALETTE && !palette) throw damaged('it has no palette');

  const passes = (header[12] ? ADAM7 : WHOLE)
    .map((pass) => {
      const [columns, rows] = [
        Math.ceil((width - pass[0]) / pass[2]),
        Math.ceil((height - pass[1]) / pass[3]),
      ];
      return { pass, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
  const data = inflate(chunks.get('IDAT') ?? [], size);
  const writePixel = pixelWriter(channels, depth, palette, chunks.get('tRNS')?.[0]);
  const rgba = new Uint8Array(4 * width * height);
  let offset = 0;
  for (const { pass, columns, rows, rowBytes } of passes) {
    const [left, top, stepX, stepY] = pass;
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let index = 0; index < rows; index++, offset += 1 + rowBytes) {
      const row = data.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(data[offset]!, row, above, Math.ceil((channels * depth) / 8));
      const start = (top + index * stepY) * width + left;
      for (let column = 0; column < columns; column++)
        writePixel(row, column, rgba, 4 * (start + column * stepX));
      above = row;
    }
  }
  return { width, height, rgba };
}

function damaged(reason: string, cause?: unknown): InputError {
  return new InputError(`The PNG is damaged: ${reason}.`, { cause });
}

function inflate(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const data = new Uint8Array(size);
  let filled = 0;
  try {
    for (const piece of inflatedPieces(joinBytes(chunks), Unzlib)) {
      if ((filled += piece.length) > size) break;
      data.set(piece, filled - piece.length);
    }
  } catch (cause) {
    if (filled < size) throw damaged('its pixels cannot be unpacked', cause);
  }
  if (filled !== size)
    throw damaged(`it has ${filled < size ? 'fewer' : 'more'} pixels than its header says`);
  return data;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, stride: number): void {
  if (filter > 4) throw damaged('a row has an unknown filter');
  if (filter === 0) return;
  for (let index = 0; index < row.length; index++) {
    const left = index < stride ? 0 : row[index - stride]!;
    const up = above[index]!;
    if (filter === 4) row[index]! += paeth(left, up, index < stride ? 0 : above[index - stride]!);
    else row[index]! += filter === 1 ? left : filter === 2 ? up : (left + up) >> 1;
  }
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** `transparency` holds an alpha for each entry of the palette, or else the one colour that is transparent. */
function pixelWriter(
  channels: number,
  depth: number,
  palette?: Uint8Array,
  transparency?: Uint8Array,
): PixelWriter {
  const most = 2 ** depth - 1;
  const sample = (row: Uint8Array, index: number): number =>
    depth === 16
      ? (row[2 * index]! << 8) | row[2 * index + 1]!
      : (row[(index * depth) >> 3]! >> (8 - depth - ((index * depth) & 7))) & most;
  if (palette) {
    return (row, column, rgba, offset) => {
      const entry = sample(row, column);
      for (let channel = 0; channel < 3; channel++)
        rgba[offset + channel] = palette[3 * entry + channel] ?? 0;
      rgba[offset + 3] = transparency?.[entry] ?? 255;
    };
  }
  const toByte = 255 / most;
  return (row, column, rgba, offset) => {
    let isKey = transparency !== undefined;
    for (let channel = 0; channel < 3; channel++) {
      const source = channels < 3 ? 0 : channel;
      const value = sample(row, column * channels + source);
      rgba[offset + channel] = value * toByte + 0.5;
      isKey &&= value === ((transparency![2 * source]! << 8) | transparency![2 * source + 1]!);
    }
    const alpha = channels % 2 === 0 ? sample(row, (column + 1) * channels - 1) : isKey ? 0 : most;
    rgba[offset + 3] = alpha * toByte + 0.5;
  };
}
