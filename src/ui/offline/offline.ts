// The service worker holds one whole version of the site. A new one waits until the user asks for it.
import { create } from 'zustand';
import { reload } from '../state/address.ts';

interface InstallPrompt extends Event {
  prompt(): Promise<unknown>;
}

interface OfflineState {
  /** Whether the whole site is stored. */
  readonly isReady: boolean;
  /** Whether the browser has refused to store it. */
  readonly isRefused?: boolean;
  /** Present when there is a newer version than this page's. */
  readonly update?: () => void;
  /** Present while the browser offers to install the page as an app. */
  readonly install?: () => Promise<unknown>;
}

export const useOffline = create<OfflineState>()(() => ({ isReady: false }));

/** Fetching the whole site must not hold up the first frames. */
const DELAY_MILLISECONDS = 1500;

export function workOffline(): void {
  addEventListener('beforeinstallprompt', (event) => {
    const install = (): Promise<unknown> => {
      useOffline.setState({ install: undefined });
      return (event as InstallPrompt).prompt();
    };
    useOffline.setState({ install });
  });
  // Plain HTTP and some private windows have no service worker, and the page then needs its network.
  if (import.meta.env.PROD) setTimeout(() => register().catch(noteRefusal), DELAY_MILLISECONDS);
}

function noteRefusal(): void {
  useOffline.setState({ isRefused: true });
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  let [isAsked, wasControlled] = [false, serviceWorker.controller !== null];
  const registration = await serviceWorker.register('./sw.js');
  void serviceWorker.ready.then(() => useOffline.setState({ isReady: true }));

  const update = (): void => {
    isAsked = true;
    if (registration.waiting) registration.waiting.postMessage({ type: 'SKIP_WAITING' });
    else reload();
  };
  const offerWaiting = (): void => {
    if (registration.waiting && registration.active) useOffline.setState({ update });
  };
  const watch = (): void => {
    const { installing } = registration;
    installing?.addEventListener('statechange', () => {
      if (installing.state === 'redundant' && !registration.active) noteRefusal();
      offerWaiting();
    });
  };
  registration.addEventListener('updatefound', watch);
  watch();
  offerWaiting();

  // Another tab may have asked. This one may be in front of a class, so it is not reloaded unasked.
  serviceWorker.addEventListener('controllerchange', () => {
    if (isAsked) reload();
    else if (wasControlled) useOffline.setState({ update });
    wasControlled = true;
  });
  // An installed app can stay open for weeks.
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) registration.update().catch(() => undefined);
  });
}
