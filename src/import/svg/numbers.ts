const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`, 'i');

/** CSS has 96 pixels an inch, and text of 16 pixels unless told otherwise. */
const PIXELS_PER_UNIT = new Map(
  Object.entries({ '': 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, em: 16, ex: 8 }),
);

/** In characters, of a view box or a transform. */
export const LONGEST_LIST = 10_000;

/** Undefined if the list holds anything else. */
export function parseNumbers(text: string): number[] | undefined {
  if (text.length > LONGEST_LIST || /[^\s,]/.test(text.replace(NUMBER, ''))) return undefined;
  return (text.match(NUMBER) ?? []).map(Number);
}

/** In user units, with percentages of `whole`. NaN if it is no length. */
export function parseLength(text: string, whole: number): number {
  const [, value, unit = ''] = LENGTH.exec(text.trim()) ?? [];
  return Number(value) * (unit === '%' ? whole / 100 : (PIXELS_PER_UNIT.get(unit.toLowerCase()) ?? NaN));
}
