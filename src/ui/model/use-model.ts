import { proxy, wrap, type Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { asOutOfMemory } from '../../backend/backend.ts';
import type { Placement } from '../../import/model/place.ts';
import { watchWorker } from '../../platform/browser/lifeline.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { ModelReader, Reading, Trial } from './model-worker.ts';

export interface LoadedModel extends Reading {
  /** Gives nothing if a later call has overtaken it. */
  place(placement: Placement, target: Scenario | number): Promise<Trial | undefined>;
}

interface ModelState {
  readonly progress: number;
  readonly model?: LoadedModel;
  readonly error?: string;
  /** The error is the reader's and not the file's, so another try may succeed. */
  readonly mayRetry?: boolean;
}

/** Reads the file in a worker, which ends with the component: that is what cancels it. */
export function useModel(file: File): ModelState {
  const [state, setState] = useState<ModelState>({ progress: 0 });
  useEffect(() => {
    const worker = new Worker(new URL('./model-worker.ts', import.meta.url), { type: 'module' });
    const reader = wrap<ModelReader>(worker);
    const fail = (error: Error): void =>
      setState({
        progress: 0,
        error: asOutOfMemory(error) ? 'This device has too little memory for the model.' : error.message,
      });
    const end = watchWorker(worker, ({ message }) =>
      setState({
        progress: 0,
        error: `The model reader has stopped. ${message.replace(/\.?$/, '.')} Your scene is unchanged.`,
        mayRetry: true,
      }),
    );
    const onProgress = (progress: number): void => setState((old) => ({ ...old, progress }));
    reader
      .read(file, proxy(onProgress))
      .then(
        (reading) => setState({ progress: 1, model: { ...reading, place: latestOnly(reader, fail) } }),
        fail,
      );
    return end;
  }, [file]);
  return state;
}

/** A slider asks faster than a large model can be placed, so requests that have been overtaken are dropped. */
function latestOnly(reader: Remote<ModelReader>, fail: (error: Error) => void): LoadedModel['place'] {
  let [queue, latest] = [Promise.resolve<Trial | undefined>(undefined), 0];
  return (placement, target) => {
    const turn = ++latest;
    queue = queue
      .then(() => (turn === latest ? reader.place(placement, target) : undefined))
      .catch((error: Error) => void fail(error));
    return queue;
  };
}
