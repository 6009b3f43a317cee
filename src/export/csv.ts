export type Cell = string | number | null | undefined;

/** RFC 4180. Text that a spreadsheet would take for a formula gets a leading apostrophe, so that it stays text. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(formatCell).join(',')}\r\n`;
}

function formatCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(Number(cell.toPrecision(9))) : '';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell ?? '') ? `'${cell}` : (cell ?? '');
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const LINES_PER_CHUNK = 4096;

/** Each piece of a file costs a write, so lines go in groups. */
export function* inChunks(lines: Iterable<string>): Iterable<string> {
  let chunk: string[] = [];
  for (const line of lines) {
    if (chunk.push(line) < LINES_PER_CHUNK) continue;
    yield chunk.join('');
    chunk = [];
  }
  yield chunk.join('');
}
