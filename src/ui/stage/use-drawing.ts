import { create } from 'zustand';
import { WebGpuBackend } from '../../backend/webgpu/webgpu-backend.ts';
import type { PaneId } from '../../view/panes.ts';
import type { PictureFeed } from '../../view/picture-feed.ts';
import type { Surface } from '../../view/renderer.ts';
import { notify } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';

interface Drawing extends Surface {
  /** Changes when the canvas must be made anew. */
  readonly key: string;
  readonly isSoftware: boolean;
  readonly feeds: Readonly<Record<PaneId, PictureFeed>>;
}

/** Doubled for each loss, so that a driver that keeps failing is left in peace. */
const FIRST_WAIT_MILLISECONDS = 250;

const useLosses = create(() => 0);

/** The flow is on the CPU and runs on, so only the canvas is replaced. */
function onContextLost(): void {
  notify(
    'The picture was lost',
    'The browser reset its graphics. The picture is drawn again, and the flow is unharmed.',
  );
  const losses = useLosses.getState();
  setTimeout(() => useLosses.setState(losses + 1), FIRST_WAIT_MILLISECONDS * 2 ** Math.min(losses, 7));
}

/** What a canvas draws with and from. Missing until the backend has started. */
export function useDrawing(): Drawing | undefined {
  const [runner, losses] = [useRun((state) => state.runner), useLosses()];
  if (!runner) return undefined;
  const { backend } = runner.choice;
  return {
    key: `${runner.serial} ${losses}`,
    device: backend instanceof WebGpuBackend ? backend.device : undefined,
    onContextLost,
    isSoftware: backend.info.software,
    feeds: runner.flows.feeds,
  };
}
