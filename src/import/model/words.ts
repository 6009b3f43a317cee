import { quote } from '../../scenario/describe-issue.ts';
import { InputError } from '../../scenario/errors.ts';
import { lineAt } from '../../scenario/text.ts';

export function lineError(text: string, offset: number, problem: string): InputError {
  return new InputError(`Line ${lineAt(text, offset)} ${problem}.`);
}

/** Some exporters write the decimal comma of their locale. Words are parted by spaces, so it can mean nothing else. */
export function coordinateOf(word: string | undefined, text: string, offset: number): number {
  let value = Number(word);
  if (Number.isNaN(value)) value = Number(word?.replace(/,(?=\d)/, '.').replace('\u2212', '-'));
  if (Number.isFinite(value)) return value;
  throw lineError(
    text,
    offset,
    word === undefined
      ? 'has a vertex with fewer than three coordinates'
      : `has ${quote(word)} where a coordinate should be`,
  );
}
