import type { ReactNode } from 'react';
import type { useJob } from './use-job.ts';

export function JobBar({
  job,
  label,
  stopLabel = 'Stop',
  isPlain,
  onStart,
}: {
  readonly job: ReturnType<typeof useJob>;
  readonly label: string;
  readonly stopLabel?: string;
  /** For a job that is one choice among others. */
  readonly isPlain?: boolean;
  onStart(): void;
}): ReactNode {
  const isRunning = job.progress !== undefined;
  return (
    <div className="job-bar">
      <button
        type="button"
        className={isPlain ? 'button' : 'button primary'}
        onClick={isRunning ? job.stop : onStart}
      >
        {isRunning ? stopLabel : label}
      </button>
      {isRunning && <progress value={job.progress} aria-label="Progress" />}
      {job.error && (
        <p className="note risky" role="alert">
          {job.error}
        </p>
      )}
    </div>
  );
}
