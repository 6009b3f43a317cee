import { createWriteStream } from 'node:fs';
import { access, constants, mkdir, open, rename, rm, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { joinBytes } from '../geometry/inflate.ts';
import { MAX_MODEL_BYTES } from '../import/formats.ts';
import { HEAD_BYTES } from '../import/model/detect.ts';
import { InputError } from '../scenario/errors.ts';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function refusal(action: string, path: string, cause: unknown): InputError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} "${path}": ${REASONS[code] ?? message}.`, { cause });
}

/** Throws for a file that is too large for the kind that its start shows. `size` is what is known of it so far. */
export type SizeCheck = (head: Uint8Array, size: number) => void;

export async function readInput(path: string, refuseLarge: SizeCheck): Promise<Uint8Array> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const status = await file.stat();
    if (status.isFile()) {
      const { buffer, bytesRead } = await file.read(new Uint8Array(HEAD_BYTES), 0, HEAD_BYTES, 0);
      refuseLarge(buffer.subarray(0, bytesRead), status.size);
      return await file.readFile();
    }
    // A pipe has no size, and may never end.
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const piece of file.createReadStream({ autoClose: false }) as AsyncIterable<Uint8Array>) {
      pieces.push(piece);
      if ((size += piece.length) > MAX_MODEL_BYTES) refuseLarge(pieces[0]!, size);
    }
    return joinBytes(pieces);
  } catch (cause) {
    throw cause instanceof InputError ? cause : refusal('read', path, cause);
  } finally {
    await file?.close();
  }
}

export async function prepareFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
    await access(path, constants.W_OK);
  } catch (cause) {
    throw refusal('write to', path, cause);
  }
}

/** A file that is already there is replaced only once the new one is whole. */
export async function writeOutput(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const partial = `${path}.partial`;
  try {
    await pipeline(pieces, createWriteStream(partial));
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    throw refusal('write', path, cause);
  }
}
