// Splits the lines of a table into cells and numbers, whatever its separators and decimal mark.
import { InputError } from '../../scenario/errors.ts';
import { countMatches } from '../../scenario/text.ts';
import { IMPORT_LIMITS, refuseAbove } from '../limits.ts';

export interface Line {
  readonly number: number;
  readonly text: string;
  /** Without empty cells. A comment has none. */
  readonly cells: readonly string[];
  /** NaN for a cell that is no number. */
  readonly values: readonly number[];
}

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Stands for a decimal comma while the other commas part the cells. */
const DECIMAL_COMMA = '\u066b';
const LONGEST_QUOTE = 60;

export function splitLines(text: string): Line[] {
  const texts = text.split('\n', IMPORT_LIMITS.tableLines + 1);
  refuseAbove(IMPORT_LIMITS.tableLines, texts.length, 'lines');
  const { tableCells } = IMPORT_LIMITS;
  refuseAbove(
    tableCells,
    countMatches(text, /[^\s,;|"']+(?:,\d+(?![\d,.]))?/g, tableCells),
    'numbers and words',
  );
  const split = texts.map((line, index): Line => {
    refuseAbove(IMPORT_LIMITS.lineLength, line.length, `characters on line ${index + 1}`);
    const cells = cellsOf(line);
    return { number: index + 1, text: line.trim(), cells, values: cells.map(valueOf) };
  });
  const lines = withoutLabels(split);
  refuseMixedMarks(lines.filter(isNumeric));
  refuseUnclearBrackets(lines.filter(isNumeric));
  return lines;
}

export function isNumeric({ values }: Line): boolean {
  return values.length > 0 && !values.some(Number.isNaN);
}

export function lineError({ number, text }: Line, problem: string): InputError {
  const shown = text.replace(/\s+/g, ' ');
  const quote = shown.length > LONGEST_QUOTE ? `${shown.slice(0, LONGEST_QUOTE)}…` : shown;
  return new InputError(`Line ${number} ("${quote}") ${problem}`);
}

function cellsOf(line: string): string[] {
  const content = line
    .normalize('NFKC')
    .replace(/[\u2212\u2010-\u2013]/g, '-')
    .replace(/(^|\s|^")(#(?![A-Z/0]+[!?]|N\/A)|!|\/\/).*|^\s*%.*/, '')
    .replace(/["“]([^"“”]*)["”]/g, (_, cell: string) => `"${markDecimalCommas(cell)}"`)
    .trim();
  // A comma between digits is a decimal mark where something else parts the numbers.
  const hasOtherSeparator =
    /[;|]|\d\t/.test(content) || (!/\.\d|\d\./.test(content) && /\d,?\s+\S/.test(content));
  return (hasOtherSeparator ? markDecimalCommas(content) : content)
    .split(/[\s,;|"']+/)
    .filter((cell) => cell !== '');
}

function markDecimalCommas(text: string): string {
  return text.replace(/(?<=^|[-+\d\s;|(]),(?=\d)/g, DECIMAL_COMMA);
}

/** Old reports bracket estimated values, and Fortran writes D for E. */
function valueOf(cell: string): number {
  const plain = cell
    .replace(DECIMAL_COMMA, '.')
    .replace(/^[([]|[)\]]$/g, '')
    .replace(/(?<=[\d.])d(?=[-+]\d)/i, 'e');
  return NUMBER.test(plain) ? Number(plain) : NaN;
}

/** Drops columns of words beside the numbers. Words on a few rows only are more likely slips, and stay. */
function withoutLabels(lines: Line[]): Line[] {
  const isWord = (cell: string): boolean =>
    /^\p{L}/u.test(cell) && !/^(nan|inf|null|n\/a)$|[.\u066b]\d/i.test(cell);
  const bare = lines.map((line): Line => {
    const from = line.cells.findIndex((cell) => !isWord(cell));
    const to = line.cells.findLastIndex((cell) => !isWord(cell)) + 1;
    return { ...line, cells: line.cells.slice(from, to), values: line.values.slice(from, to) };
  });
  const isRow = (line: Line): boolean => isNumeric(line) && line.values.length > 1;
  // A title such as "NACA 63 412" has neither separators nor decimals.
  const isLabelled = (line: Line, index: number): boolean =>
    !isNumeric(line) && isRow(bare[index]!) && /[,;|\t].*[,;|\t]|\d[.,]\d| 0\b/.test(line.text);
  if (lines.filter(isLabelled).length <= Math.max(2, lines.filter(isRow).length / 2)) return lines;
  return lines.map((line, index) => (isLabelled(line, index) ? bare[index]! : line));
}

/** Beside decimal points, "1,234" could be a thousand and more. */
function refuseMixedMarks(lines: readonly Line[]): void {
  const marked = (mark: string): Line[] =>
    lines.filter(({ cells }) => cells.some((cell) => cell.includes(mark) && !/\.0*$/.test(cell)));
  const [commas, points] = [marked(DECIMAL_COMMA), marked('.')];
  if (commas.length === 0 || points.length === 0) return;
  const [odd, usual] = commas.length <= points.length ? [commas, points] : [points, commas];
  throw lineError(
    odd[0]!,
    `and line ${usual[0]!.number} mix decimal commas and decimal points. Use one of them, and no thousands separators.`,
  );
}

/** Accountants bracket negative numbers. Only a minus sign somewhere shows that this file does not. */
function refuseUnclearBrackets(lines: readonly Line[]): void {
  const bracketed = lines.find(({ cells }) => cells.some((cell) => /^\(.*\)$/.test(cell)));
  if (!bracketed || lines.some(({ values }) => values.some((value) => value < 0))) return;
  throw lineError(
    bracketed,
    'has a number in brackets, which may or may not be negative. Write it with its sign.',
  );
}
