import { useEffect, useRef, useState } from 'react';

export interface JobControls {
  readonly onProgress: (share: number) => void;
  readonly signal: AbortSignal;
}

interface Job {
  /** Present while it runs. */
  readonly progress?: number;
  readonly error?: string;
  start(work: (controls: JobControls) => Promise<void>): void;
  stop(): void;
}

/** One long job at a time, which ends when its dialog closes. */
export function useJob(): Job {
  const [state, setState] = useState<Pick<Job, 'progress' | 'error'>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  return {
    ...state,
    start(work) {
      const { signal } = (running.current = new AbortController());
      setState({ progress: 0 });
      work({ signal, onProgress: (progress) => setState({ progress }) }).then(
        () => setState({}),
        (error: unknown) =>
          setState(signal.aborted ? {} : { error: error instanceof Error ? error.message : String(error) }),
      );
    },
    stop: () => running.current?.abort(),
  };
}
