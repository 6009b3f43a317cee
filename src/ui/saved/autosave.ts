// A scene is saved from its first edit. Each opening saves apart from the others, so opening overwrites nothing.
import { create } from 'zustand';
import { InputError } from '../../scenario/errors.ts';
import { encodeLink } from '../../scenario/link.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { attempt, notify } from '../state/page-store.ts';
import { currentScenario, openScenario, useScenario } from '../state/scenario-store.ts';
import { store, stored } from './storage.ts';
import { newWorkKey, savedWorks, saveWork, scenarioOfWork, type Work } from './works.ts';

type Opened = ReturnType<typeof useScenario.getState>;

const SAVE_MILLISECONDS = 600;
const DISMISSED = 'offer-dismissed-at';

/** The latest drawing, while another scene is open. */
export const useOffer = create<{ readonly work?: Work }>()(() => ({}));

const origins = new WeakMap<Opened['opening'], { readonly key: string; readonly scenario: Scenario }>();
let pending: Opened | undefined;
let isRefused = false;

const contentOf = (scenario: Scenario): string => JSON.stringify({ ...scenario, view: null });
const handiworkOf = ({ title, notes, bodies, probes, lines }: Scenario): string =>
  JSON.stringify([title, notes, bodies, probes, lines]);

export function saveNow(): void {
  if (!pending) return;
  const [{ scenario }, origin] = [pending, origins.get(pending.opening)!];
  pending = undefined;
  if (contentOf(scenario) === contentOf(origin.scenario)) return;
  const isSaved = saveWork({
    key: origin.key,
    title: scenario.title,
    bodies: scenario.bodies.length,
    savedAt: Date.now(),
    isMade: handiworkOf(scenario) !== handiworkOf(origin.scenario),
    link: encodeLink(scenario),
  });
  const isNews = !isSaved && !isRefused;
  isRefused = !isSaved;
  if (!isNews) return;
  notify(
    'Your work is not being saved',
    'This browser’s storage is full or switched off. Keep the link from Share, or export the scenario file.',
  );
}

export function reopen(work: Work): Promise<void> {
  return attempt('That work cannot be opened', () => openScenario(scenarioOfWork(work)));
}

export function dismissOffer(): void {
  store(DISMISSED, Date.now());
  useOffer.setState({ work: undefined });
}

function isWorthOffering(work: Work): boolean {
  try {
    return (
      work.savedAt > Number(stored(DISMISSED) ?? 0) &&
      handiworkOf(scenarioOfWork(work)) !== handiworkOf(currentScenario())
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}

function noteOpening({ opening, scenario }: Opened): void {
  if (!origins.has(opening)) origins.set(opening, { key: newWorkKey(), scenario });
  const work = savedWorks().find(({ isMade }) => isMade);
  useOffer.setState({ work: work && isWorthOffering(work) ? work : undefined });
}

export function startAutosave(): void {
  noteOpening(useScenario.getState());
  useScenario.subscribe((state, previous) => {
    if (state.opening !== previous.opening) {
      saveNow();
      noteOpening(state);
    }
    if (!pending) setTimeout(saveNow, SAVE_MILLISECONDS);
    pending = state;
  });
  // Phones end a hidden page without another word.
  document.addEventListener('visibilitychange', saveNow);
  addEventListener('pagehide', saveNow);
}
