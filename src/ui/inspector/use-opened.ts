import { useState } from 'react';
import { useScenario } from '../state/scenario-store.ts';

/** For a section that is a heading until it is opened or needed. It then stays open until another scene is. */
export function useOpened(isNeeded: boolean): [isOpen: boolean, open: () => void] {
  const opening = useScenario((state) => state.opening);
  const [openedIn, setOpenedIn] = useState<typeof opening>();
  if (isNeeded && openedIn !== opening) setOpenedIn(opening);
  return [openedIn === opening, () => setOpenedIn(opening)];
}
