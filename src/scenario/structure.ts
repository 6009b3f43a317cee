// Limits on the shape of JSON. They are checked first, because parsing and a schema cost much more for each value.
import { InputError } from './errors.ts';

export interface StructureLimits {
  /** Numbers, texts, lists and objects alike. */
  readonly values: number;
  /** Of one object. */
  readonly keys: number;
}

export const DEEPEST_JSON = 64;

function refuseBeyond(
  limits: StructureLimits,
  subject: string,
  values: number,
  depth: number,
  keys: number,
): void {
  if (values <= limits.values && depth <= DEEPEST_JSON && keys <= limits.keys) return;
  const excess =
    depth > DEEPEST_JSON
      ? `${DEEPEST_JSON} levels of nesting`
      : keys > limits.keys
        ? `${limits.keys} keys in one object`
        : `${limits.values} values`;
  throw new InputError(`${subject} has more than the limit of ${excess}.`);
}

/** Allocates nothing. Text that is not JSON may pass. */
export function refuseLargeJson(text: string, limits: StructureLimits, subject: string): void {
  const keysAt = [0];
  for (let at = 0, values = 0, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === ']' || character === '}') depth = Math.max(depth - 1, 0);
    else if (character === ':') keysAt[depth]!++;
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',') keysAt[++depth] = 0;
      refuseBeyond(limits, subject, ++values, depth, keysAt[depth]!);
    }
  }
}

function endOfString(text: string, start: number): number {
  const next = text.indexOf('"', start + 1);
  if (next < 0) return text.length;
  if (text[next - 1] !== '\\') return next;
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** The same for data that a program has built, which may even contain itself. */
export function refuseLargeData(data: unknown, limits: StructureLimits, subject: string): void {
  let values = 0;
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) return;
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    const parts = isList ? (value as unknown[]) : Object.values(value);
    refuseBeyond(limits, subject, (values += parts.length || 0), depth, isList ? 0 : parts.length);
    for (let index = 0; index < parts.length; index++) visit(parts[index], depth + 1);
  };
  visit(data, 1);
}
