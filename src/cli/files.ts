import { createWriteStream } from 'node:fs';
import { access, constants, mkdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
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

export async function readInput(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    if (size > maxBytes)
      throw new Error(`it is larger than the limit of ${Math.round(maxBytes / 2 ** 20)} MiB`);
    return await readFile(path);
  } catch (cause) {
    throw refusal('read', path, cause);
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
