// After a fault: another backend, a runner on it, and a word to the user. The scenario was never in danger.
import { asOutOfMemory, BackendError, type BackendInfo } from '../../backend/backend.ts';
import { findAdapter } from '../../backend/webgpu/device.ts';
import { WebGpuBackend } from '../../backend/webgpu/webgpu-backend.ts';
import { onCpu, type BackendChoice } from '../../platform/browser/backend.ts';
import { availableThreads, createCpuBackend } from '../../platform/browser/cpu.ts';
import { formatQuantity } from '../format.ts';
import { notify } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { currentScenario, useScenario } from '../state/scenario-store.ts';
import { describeCoarsening, forgetShortage, halveMemory } from './capacity.ts';
import type { Runner, Succession } from './runner.ts';

type StartRunner = (choice: BackendChoice, succession: Succession) => void;

/** What became of the backend. `news` is for the user, and empty if there is nothing to tell. */
type Replacement = BackendChoice & { readonly news: string };

/** The backend is given up at this many faults within the window. Those further apart are chance. */
const MOST_FAULTS = 3;
const FAULT_WINDOW_MILLISECONDS = 180_000;
const SHORTAGE_WINDOW_MILLISECONDS = 20_000;
/** A browser whose graphics process is starting again has no adapter for a moment. */
const ADAPTER_WAITS = [0, 500, 1500];

let faults: { readonly backend: BackendInfo['id']; readonly at: number }[] = [];
let shortAt = -Infinity;

export async function recover(failed: Runner, error: unknown, start: StartRunner): Promise<void> {
  console.warn('Recovering from a fault:', error);
  const { info } = failed.choice.backend;
  const shortage = asOutOfMemory(error);
  const count = shortage ? 0 : countFault(info);
  const isHopeless = shortage
    ? !makeRoom(failed)
    : !(error instanceof BackendError) || (info.id === 'cpu' && count >= MOST_FAULTS);
  let title = titleOf(info, shortage !== undefined);
  if (isHopeless) {
    await giveUp(shortage ? 'This device has too little memory for the scene.' : messageOf(error));
    title = 'The simulation runs again';
  }

  notify(title, 'Starting again…');
  // A device that is asked for while the tab is hidden may be lost as soon.
  await new Promise(requestAnimationFrame);
  failed.choice.backend.dispose();
  const { news, ...choice } = await replacementFor(failed.choice, isHopeless ? 0 : count);
  start(choice, {
    copies: failed.copies,
    opening: failed.opening,
    onStarted(runner, refusal) {
      const coarsening = describeCoarsening(currentScenario(), choice.backend.info);
      const outcome = refusal
        ? [`Your scene is kept, but it cannot run here. ${refusal}`]
        : [describeResumption(runner), coarsening];
      notify(title, [news, ...outcome].filter(Boolean).join(' '));
    },
  });
}

function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.?\s*$/, '.');
}

function titleOf({ id }: BackendInfo, isShortage: boolean): string {
  if (isShortage) return 'This device ran out of memory';
  return id === 'webgpu' ? 'The graphics device stopped working' : 'The solver stopped working';
}

function countFault({ id }: BackendInfo): number {
  const at = performance.now();
  faults = faults.filter((fault) => fault.backend === id && at - fault.at < FAULT_WINDOW_MILLISECONDS);
  return faults.push({ backend: id, at });
}

/** A new backend is rid of the old flow, which may be enough. If that has been tried, the grid must shrink. */
function makeRoom(failed: Runner): boolean {
  const hasTried = !failed.simulation || performance.now() - shortAt < SHORTAGE_WINDOW_MILLISECONDS;
  shortAt = performance.now();
  if (!hasTried) return true;
  failed.copies.clear();
  return halveMemory(currentScenario(), failed.choice.backend.info);
}

/** Settles when the user asks for another try. */
async function giveUp(reason: string): Promise<void> {
  const wasPlaying = useRun.getState().playing;
  useRun.setState({ playing: false });
  notify('The simulation has stopped', `${reason} Your scene is kept. Press Play to try again.`);
  const stops: (() => void)[] = [];
  await new Promise<void>((resolve) =>
    stops.push(
      useRun.subscribe(({ playing }) => playing && resolve()),
      useScenario.subscribe(() => resolve()),
    ),
  );
  for (const stop of stops) stop();
  if (wasPlaying) useRun.setState({ playing: true });
  forgetShortage();
  [faults, shortAt] = [[], -Infinity];
}

async function replacementFor(
  { backend: { info }, reason }: BackendChoice,
  count: number,
): Promise<Replacement> {
  const instead = (news: string, threads?: number): Replacement => ({ ...onCpu(news, threads), news });
  if (info.id === 'cpu') {
    if (count > 1 && availableThreads() > 1)
      return instead('The CPU backend failed twice, so it now has one thread.', 1);
    const backend = createCpuBackend();
    return { backend, reason, news: count > 0 ? 'It has been started again.' : '' };
  }
  if (count >= MOST_FAULTS)
    return instead('The graphics device failed again and again, so the flow now runs on the CPU.');
  const backend = await newDevice(info);
  if (!backend) return instead('The browser gave no new graphics device, so the flow now runs on the CPU.');
  return { backend, reason, news: count > 0 ? 'It has been started again.' : '' };
}

async function newDevice({ software }: BackendInfo): Promise<WebGpuBackend | undefined> {
  for (const wait of ADAPTER_WAITS) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    const adapter = await findAdapter(navigator.gpu);
    // The CPU backend is faster than an emulation that stands in for a lost GPU.
    const isUsable = adapter && (software || !adapter.software);
    const backend = isUsable ? await WebGpuBackend.create(adapter).catch(() => undefined) : undefined;
    if (backend) return backend;
  }
  return undefined;
}

function describeResumption({ simulation, copies }: Runner): string {
  const { time } = simulation!.clock;
  if (time > 0)
    return `Your scene is kept, and the flow resumes from a copy made at ${formatQuantity(time, 's')}.`;
  const why = copies.isTooLarge ? ', because it is too large to keep a copy of' : '';
  return `Your scene is kept, and the flow starts from the beginning${why}.`;
}
