const BAR_WIDTH = 24;
/** In a log, where a line cannot be redrawn, progress is shown this seldom. */
const LOG_MILLISECONDS = 2000;

/** A bar on stderr. It is gone from a terminal once the job is done. */
export async function withProgress<Result>(
  label: string,
  job: (report: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  const started = performance.now();
  let [shownAt, shownTenth] = [started, 0];

  function report(share: number): void {
    const now = performance.now();
    const filled = Math.round(share * BAR_WIDTH);
    const secondsLeft = Math.ceil(((now - started) * (1 - share)) / Math.max(share, 1e-9) / 1000);
    const line = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}] ${String(Math.floor(100 * share)).padStart(3)} %  ${secondsLeft} s left  ${label}`;
    if (stderr.isTTY) {
      stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    } else if (now - shownAt > LOG_MILLISECONDS && Math.floor(10 * share) > shownTenth) {
      [shownAt, shownTenth] = [now, Math.floor(10 * share)];
      stderr.write(`${line}\n`);
    }
  }

  try {
    return await job(report);
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}
