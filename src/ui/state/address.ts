// Keeps the address bar and the scenario in step.
import { InputError } from '../../scenario/errors.ts';
import { encodeLink } from '../../scenario/link.ts';
import { scenarioOfLink } from '../../scenes/index.ts';
import { notify } from './page-store.ts';
import { currentScenario, openScenario, useScenario } from './scenario-store.ts';

/** Safari allows a hundred changes of the address in thirty seconds. */
const WRITE_MILLISECONDS = 320;

/** The scene alone: the backend is for each device to choose. */
export function shareLink(): string {
  return location.origin + location.pathname + encodeLink(currentScenario());
}

export function followAddress(): void {
  let [timer, writtenAt] = [0, -Infinity];
  let lastSeen = location.hash;
  const write = (): void => {
    [timer, writtenAt] = [0, performance.now()];
    // A link that has just been entered has not been read yet, and must not be overwritten.
    if (location.hash !== lastSeen) return;
    history.replaceState(null, '', encodeLink(currentScenario()));
    lastSeen = location.hash;
  };

  /** A link that fails stays in the address bar until the next edit, so that it is not lost. */
  const read = (): void => {
    clearTimeout(timer);
    [timer, lastSeen] = [0, location.hash];
    try {
      const scenario = scenarioOfLink(location.hash);
      if (scenario) openScenario(scenario);
      write();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notify('This link cannot be opened', error.message);
    }
  };

  read();
  useScenario.temporal.getState().clear();
  addEventListener('hashchange', read);
  useScenario.subscribe(() => {
    const wait = writtenAt + WRITE_MILLISECONDS - performance.now();
    if (timer === 0 && wait <= 0) write();
    else timer ||= window.setTimeout(write, wait);
  });
}
