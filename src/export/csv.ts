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
