// Files that Eddylab wrote in format version 1. They stand for those that users hold, so they are never written again.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../fixtures/version-1/', import.meta.url);

export const stored = (path) => readFileSync(new URL(path, FOLDER));

const filesIn = (folder) =>
  readdirSync(new URL(folder, FOLDER)).map((name) => ({
    name: name.replace(/\.\w+$/, ''),
    bytes: stored(folder + name),
  }));

export const SCENARIO_FILES = filesIn('scenarios/');
export const CHECKPOINTS = filesIn('checkpoints/');
export const LINKS = [...String(stored('links.txt')).matchAll(/(\S+) (\S+)/g)].map(([, name, link]) => ({
  name,
  link,
}));

const SIGNATURE = Buffer.from('EDDYLAB CHECKPOINT\n\0');
const COMPARISON = Buffer.from('EDDYLAB COMPARISON\n\0');

const word = (value) => Buffer.from(Uint32Array.of(value).buffer);

/** A checkpoint's parts, read without Eddylab's own reader. Only a comparison has an `index`. */
export function splitRun(bytes) {
  const splitSide = (side) => {
    const end = 24 + side.readUInt32LE(20);
    const values = new Float32Array(Uint8Array.from(side.subarray(end)).buffer);
    return { header: JSON.parse(side.subarray(24, end)), values };
  };
  if (!bytes.subarray(-20).equals(COMPARISON)) return { sides: [splitSide(bytes)] };
  const index = JSON.parse(bytes.subarray(-24 - bytes.readUInt32LE(bytes.length - 24), -24));
  let end = 0;
  return { index, sides: index.sides.map((side) => splitSide(bytes.subarray(end, (end += side.bytes)))) };
}

/** With checksums and lengths that fit, whatever was changed. A header may be given as text. */
export function joinRun({ sides, index }) {
  const pieces = sides.map(({ header, values }) => {
    const checksum =
      new Uint32Array(values.buffer).reduce(
        (hash, bits) => Math.imul(hash ^ bits, 0x01000193),
        0x811c9dc5,
      ) >>> 0;
    const text = Buffer.from(typeof header === 'string' ? header : JSON.stringify({ ...header, checksum }));
    return Buffer.concat([SIGNATURE, word(text.length), text, Buffer.from(values.buffer)]);
  });
  if (!index) return pieces[0];
  const listed = Array.isArray(index.sides)
    ? index.sides.map((side, at) => ({ ...side, bytes: pieces[at]?.length }))
    : index.sides;
  const text = Buffer.from(JSON.stringify({ ...index, sides: listed }));
  return Buffer.concat([...pieces, text, word(text.length), COMPARISON]);
}
