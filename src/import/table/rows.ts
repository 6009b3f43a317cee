// Tells the rows of coordinates from the titles, notes and other tables around them.
import { InputError } from '../../scenario/errors.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { isNumeric, lineError, type Line } from './lines.ts';

/** What stands between a row and the one before it. Only an `end` is sure to part two elements. */
export type Break = 'none' | 'blank' | 'text' | 'end';

export interface Row {
  readonly line: Line;
  readonly after: Break;
}

const OTHER_CURVE = /^\W*(mean )?(camber|chord|mean) ?line\b\D*$/i;
const OUTLINE_HEADING = /surface|foil|element|slat|flap|upper|lower/i;
/** Printed tables have dots or dashes where a surface has no ordinate. */
const NO_ORDINATE = /^(\.{2,}|-{2,})$/;
/** A decimal even with a slip in it, or what programs write for a missing number. */
const LIKE_COORDINATE = /^[-+$€£<>~]*(\d*|\w)[.\u066b]\d|^-?[01]$|^(nan|-?inf(inity)?|n\/?a|null|#.*|\?)$/i;
/** MSES and XFOIL part elements with the point (999, 999). */
const END_MARK = 999;

export function findRows(allLines: readonly Line[], warnings: string[]): Row[] {
  const lines = withoutOtherCurves(allLines);
  const width = usualWidth(lines);
  const isRow = (line: Line): boolean => isNumeric(line) && line.values.length === width;
  const [first, last] = [lines.findIndex(isRow), lines.findLastIndex(isRow)];
  const rows: Row[] = [];
  const skipped: number[] = [];
  let doubtful: Line | undefined;
  let after: Break = 'none';
  for (const [index, line] of lines.entries()) {
    const { cells, values } = line;
    if (values[0] === END_MARK && values[1] === END_MARK) {
      after = 'end';
    } else if (isRow(line)) {
      if (values.some((value) => Math.abs(value) > IMPORT_LIMITS.coordinate)) {
        throw lineError(
          line,
          `has a number beyond the limit of ${IMPORT_LIMITS.coordinate.toExponential()}.`,
        );
      }
      rows.push({ line, after });
      after = 'none';
    } else if (!Number.isNaN(values[0]) && NO_ORDINATE.test(cells[1] ?? '')) {
      skipped.push(line.number);
    } else {
      refuseDamagedRow(line, width, index < first ? 'above' : index > last ? 'below' : 'among');
      if (index >= first - 1 && index <= last + 1 && isRowWithWord(line, width)) {
        doubtful ??= line;
      }
      if (/[\p{L}\d#]/u.test(line.text)) after = after === 'end' ? after : 'text';
      else if (after === 'none') after = 'blank';
    }
  }
  if (doubtful) warnings.push(`Line ${doubtful.number} was taken for a title or note, not for a point.`);
  if (skipped.length > 0) {
    const where = `${skipped.slice(0, 5).join(', ')}${skipped.length > 5 ? ', …' : ''}`;
    warnings.push(`Rows with no y value were left out (line ${where}).`);
  }
  // In a double-spaced file, blank lines part nothing.
  const isDoubleSpaced = rows.filter((row) => row.after === 'blank').length > rows.length / 2;
  return rows.map((row) => (isDoubleSpaced && row.after === 'blank' ? { ...row, after: 'none' } : row));
}

/** airfoiltools.com lists the camber line and the chord line after the surface. */
function withoutOtherCurves(lines: readonly Line[]): Line[] {
  let [hasRows, skips] = [false, false];
  return lines.filter((line) => {
    if (OTHER_CURVE.test(line.text.replace(/\s+/g, ' '))) skips = hasRows;
    else if (OUTLINE_HEADING.test(line.text)) skips = false;
    hasRows ||= isNumeric(line) && line.values.length > 1;
    return !skips;
  });
}

function usualWidth(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  for (const { values } of lines.filter(isNumeric)) {
    if (values.length > 1) counts.set(values.length, (counts.get(values.length) ?? 0) + 1);
  }
  const [usual] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  if (usual) return usual[0];
  const problem = 'Each row needs two plain numbers, x and y, parted by spaces, tabs, commas or semicolons.';
  const nearest = lines.find(({ cells }) => cells.filter((cell) => /\d/.test(cell)).length > 1);
  if (nearest) throw lineError(nearest, `is not a row of coordinates, nor is any other. ${problem}`);
  throw new InputError(`The file has no coordinates. ${problem}`);
}

/** Passing over such a row as if it were a title would change the shape unseen. */
function refuseDamagedRow(line: Line, width: number, place: 'above' | 'among' | 'below'): void {
  const { cells, values } = line;
  if (isNumeric(line)) {
    const isCount = values.length === 1 && Number.isInteger(values[0]) && values[0]! > 2;
    // Above the rows stand a title in digits, counts of points, or the four edges of an MSES grid.
    const isPreamble = values.length >= 4 || values.every((value) => value >= 2);
    if (place === 'above' ? isPreamble : isCount) return;
    const hint = /^[-\d,]+$/.test(line.text) ? ' With decimal commas, part the numbers with semicolons.' : '';
    const count = `${values.length} ${values.length === 1 ? 'number' : 'numbers'}`;
    throw lineError(line, `has ${count}, but most rows have ${width}.${hint}`);
  }
  const [x = '', y = ''] = cells;
  const [hasX, hasY] = [Number.isFinite(values[0]), Number.isFinite(values[1])];
  const isShort = cells.length <= width + 1;
  const isDamaged =
    (place === 'among' && hasX && (hasY || cells.length <= width)) ||
    (LIKE_COORDINATE.test(y) && (LIKE_COORDINATE.test(x) || (hasX && isShort))) ||
    (hasX && LIKE_COORDINATE.test(x) && (hasY || (isShort && !/^\p{L}{3}/u.test(y))));
  if (!isDamaged) return;
  const cell = cells[values.findIndex(Number.isNaN)]!.replaceAll('\u066b', ',').slice(0, 20);
  throw lineError(line, `has "${cell}" where a number belongs.`);
}

/** "Joukowski 0.1 0.05" is a title, but "about 0.1 0.05" is not. */
function isRowWithWord({ cells }: Line, width: number): boolean {
  return cells.length > width && cells.slice(-width).every((cell) => LIKE_COORDINATE.test(cell));
}
