// Chooses the columns that hold x and y.
import type { Vertex } from '../drawing.ts';
import { lineError, type Line } from './lines.ts';
import type { Row } from './rows.ts';

export interface Station extends Row {
  readonly point: Vertex;
}

export function stationsOf(rows: readonly Row[], lines: readonly Line[]): Station[] {
  const first = rows[0]!.line;
  const names = columnNames(lines.slice(0, first.number - 1), first.values.length);
  const valuesOf = (column: number): number[] => rows.map(({ line }) => line.values[column]!);
  const read = (x: number, y: number): Station[] =>
    rows.map((row) => ({ ...row, point: [row.line.values[x]!, row.line.values[y]!] }));
  const named = (columns: readonly number[], name: RegExp): number[] =>
    columns.filter((column) => name.test(names[column] ?? ''));

  let columns = first.values.map((_, column) => column);
  if (columns.length === 4 && names.length === 0 && rows.every(({ line }) => /^[-\d,]+$/.test(line.text))) {
    throw lineError(first, 'could be four numbers, or two with decimal commas. Part them with semicolons.');
  }
  if (columns.length > 2 && named([0], /^[xy]/).length === 0 && countsUp(valuesOf(0))) columns.shift();
  for (const column of columns.toReversed()) {
    const isConstant = valuesOf(column).every((value) => value === first.values[column]);
    if (isConstant && columns.length > 2) columns = columns.filter((other) => other !== column);
  }
  const [xs, ys] = [named(columns, /^(x|station)/), named(columns, /^(y|ordinate|upper|lower)/)];
  if (xs.length === 1 && ys.length === 1 && named(columns, /^z/).length === 0) return read(xs[0]!, ys[0]!);
  if (columns.length === 2) return read(columns[0]!, columns[1]!);
  if (ys.length === 2 && xs.length > 0 && xs.length + ys.length === columns.length) {
    const ends = (station: Station): Station => ({ ...station, after: 'none' });
    return [...read(xs[0]!, ys[0]!).reverse(), ...read(xs.at(-1)!, ys[1]!)].map(ends);
  }
  throw lineError(
    first,
    `starts a table with ${columns.length} columns that vary, so the outline is unclear. Keep two, or head them "x" and "y".`,
  );
}

/** From the nearest line above the rows, if that has a word for each column. */
function columnNames(above: readonly Line[], width: number): string[] {
  const header = above.findLast(({ text }) => /\p{L}/u.test(text));
  const text = (header?.text ?? '').toLowerCase().replace(/^[#%!]|["']|\([^()]*\)|\[[^[\]]*\]/g, '');
  for (const separator of [/[,;\t|]/, /\s/]) {
    const names = text.split(separator).flatMap((name) => name.trim() || []);
    // The second choice leaves out the headings of columns of labels.
    const choices = [names, names.filter((name) => /^[xyz]/.test(name))];
    const fitting = choices.find((choice) => choice.length === width);
    if (fitting?.some((name) => /^(x|station)/.test(name))) return fitting;
  }
  return [];
}

function countsUp(values: readonly number[]): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, index) => value === values[0]! + index);
}
