import { Option, InvalidArgumentError } from 'commander';
import { MOST_THREADS } from '../api.ts';
import type { Backend } from '../backend/backend.ts';
import { createBackend } from '../platform/node/backend.ts';
import type { Estimate } from '../simulation/measure/statistics.ts';

export const EXIT = { failed: 1, badInput: 2, diverged: 3 } as const;

export interface CommonOptions {
  readonly backend: 'cpu' | 'webgpu';
  readonly threads?: number;
  readonly json?: boolean;
}

export const jsonOption = (): Option => new Option('--json', 'print one JSON value');
export const backendOption = (): Option =>
  new Option('--backend <name>', 'where to compute').choices(['cpu', 'webgpu']).default('cpu');
export const threadsOption = (): Option =>
  new Option('--threads <count>', 'threads of the CPU backend (default: one a core, up to 8)').argParser(
    wholeNumber(1, MOST_THREADS),
  );

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number, ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `${least} or more`}.`,
    );
  };
}

export function duration(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number, 0 or more.');
}

export async function withBackend<Result>(
  { backend: id, threads }: CommonOptions,
  job: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const backend = await createBackend(id, threads);
  try {
    return await job(backend);
  } finally {
    backend.dispose();
  }
}

export function describeBackend({
  id,
  device,
  software,
}: Pick<Backend['info'], 'id' | 'device' | 'software'>): string {
  return `${id} (${device}${software ? '; a software adapter, not a GPU' : ''})`;
}

/** Users' text must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function figure(value: number | null | undefined, digits = 4): string {
  return typeof value === 'number' ? String(Number(value.toPrecision(digits))) : '-';
}

export function describeEstimate(estimate: Estimate | null): string {
  return estimate ? `${figure(estimate.mean)} ± ${figure(estimate.error, 1)}` : '-';
}
