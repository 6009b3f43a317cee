// Turns the schema's complaints into sentences that name the key, the value and what is allowed.
import { z } from 'zod';

type Path = readonly PropertyKey[];

const LONGEST_QUOTE = 60;
const MOST_KEYS_NAMED = 10;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in square brackets',
  object: 'an object in braces',
};

export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : stringifyShallow(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function describeIssue(issue: z.core.$ZodIssue, schema: z.ZodType, input: unknown): string[] {
  const key = keyOf(issue.path);
  if (issue.code === 'unrecognized_keys') {
    const allowed = keysAt(schema, input, issue.path).filter((name) => name !== '$schema');
    return issue.keys.slice(0, MOST_KEYS_NAMED).map((name) => {
      const guess = allowed.find((candidate) => isNearMiss(name, candidate));
      const hint = guess ? ` Did you mean "${guess}"?` : '';
      return `${keyOf([...issue.path, name.slice(0, LONGEST_QUOTE)])} is not a known key.${hint} Allowed here: ${allowed.join(', ')}.`;
    });
  }
  const value = issue.path.reduce(child, input);
  return [`${key} is ${value === undefined ? 'missing' : quote(value)}; it must ${requirement(issue)}.`];
}

function requirement(issue: z.core.$ZodIssue): string {
  const oneOf = (values: readonly unknown[]): string =>
    `be ${values.length > 1 ? 'one of ' : ''}${values.map(quote).join(', ')}`;
  const bound = (origin: string, words: string, limit: unknown): string =>
    origin === 'array' || origin === 'string'
      ? `have ${words} ${String(limit)} ${origin === 'array' ? 'entries' : 'characters'}`
      : `be ${words} ${String(limit)}`;
  switch (issue.code) {
    case 'invalid_type':
      return `be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue ? oneOf(issue.options as unknown[]) : `be ${issue.message}`;
    case 'too_small':
      return bound(
        issue.origin,
        issue.exact ? 'exactly' : issue.inclusive ? 'at least' : 'more than',
        issue.minimum,
      );
    case 'too_big':
      return bound(issue.origin, issue.exact ? 'exactly' : 'at most', issue.maximum);
    default:
      return `be ${issue.message}`;
  }
}

function keyOf(path: Path): string {
  const key = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`)).join('');
  return key.replace(/^\./, '') || 'The scenario';
}

function child(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null
    ? (value as Record<PropertyKey, unknown>)[key]
    : undefined;
}

function keysAt(schema: z.core.$ZodType, value: unknown, path: Path): string[] {
  const { def } = schema._zod;
  if ('innerType' in def) return keysAt(def.innerType as z.core.$ZodType, value, path);
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const chosen = (schema.options as z.ZodObject[]).find(
      ({ shape }) => z.safeParse(shape.kind as z.ZodType, child(value, 'kind')).success,
    );
    return chosen ? keysAt(chosen, value, path) : [];
  }
  const [head, ...rest] = path;
  if (schema instanceof z.ZodArray && head !== undefined)
    return keysAt(schema.element, child(value, head), rest);
  if (!(schema instanceof z.ZodObject)) return [];
  return head === undefined
    ? Object.keys(schema.shape)
    : keysAt(schema.shape[String(head)] as z.ZodType, child(value, head), rest);
}

/** The same but for case, or for up to two letters in one place. */
function isNearMiss(typed: string, known: string): boolean {
  const [a, b] = [typed.toLowerCase(), known.toLowerCase()];
  const shorter = Math.min(a.length, b.length);
  let [prefix, suffix] = [0, 0];
  while (prefix < shorter && a[prefix] === b[prefix]) prefix++;
  while (prefix + suffix < shorter && a.at(-1 - suffix) === b.at(-1 - suffix)) suffix++;
  return prefix + suffix >= 2 && Math.max(a.length, b.length) - prefix - suffix <= 2;
}

/** Deeply nested input would overflow the stack of `JSON.stringify`. */
function stringifyShallow(value: unknown): string {
  let budget = LONGEST_QUOTE;
  return (
    JSON.stringify(value, (_key, part: unknown) =>
      budget-- <= 0 ? undefined : typeof part === 'bigint' ? `${part}n` : part,
    ) ?? String(value)
  );
}
