// The page needs these before it loads the readers, so this file imports nothing.

export const IMPORT_EXTENSIONS: readonly string[] = ['.dat', '.csv', '.tsv', '.txt', '.svg', '.png'];
export const MAX_IMPORT_BYTES = 16 * 2 ** 20;
