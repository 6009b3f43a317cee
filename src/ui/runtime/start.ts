import type { BackendChoice } from '../../platform/browser/backend.ts';
import { notify, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { Runner, type Succession } from './runner.ts';

/** Recovery is fetched after the first frames, and before the network has had time to go. */
const PRELOAD_MILLISECONDS = 5000;
/** A glance at another tab needs no word. */
const NOTICEABLE_MILLISECONDS = 10_000;
const MILD_NOTICE_MILLISECONDS = 6000;

export function startRunning(choice: BackendChoice): void {
  startRunner(choice);
  setTimeout(() => import('./recovery.ts').catch(() => undefined), PRELOAD_MILLISECONDS);
  explainWaiting();
}

function startRunner(choice: BackendChoice, succession?: Succession): void {
  useRun.setState({ runner: new Runner(choice, handleFault, succession) });
}

function handleFault(runner: Runner, error: unknown): void {
  import('./recovery.ts')
    .then(({ recover }) => recover(runner, error, startRunner))
    .catch(() => {
      useRun.setState({ playing: false });
      const reason = error instanceof Error ? error.message : String(error);
      notify('The simulation has stopped', `${reason} Reload the page: the address holds your scene.`);
    });
}

/** Once in a visit, tells a user who comes back why the flow has not moved on. */
function explainWaiting(): void {
  let hiddenAt = Infinity;
  const explain = (): void => {
    if (document.hidden) return void (hiddenAt = useRun.getState().playing ? Date.now() : Infinity);
    const { notice: other, presenting, dialog } = usePage.getState();
    if (Date.now() - hiddenAt < NOTICEABLE_MILLISECONDS || other || presenting || dialog) return;
    document.removeEventListener('visibilitychange', explain);
    const notice = {
      title: 'The flow waited for you',
      text: 'It stands still while this tab is hidden, and goes on from where it was.',
      isMild: true,
    };
    usePage.setState({ notice });
    setTimeout(() => {
      if (usePage.getState().notice === notice) usePage.setState({ notice: undefined });
    }, MILD_NOTICE_MILLISECONDS);
  };
  document.addEventListener('visibilitychange', explain);
}
