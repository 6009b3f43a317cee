import '../scenario/no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import { chooseBackend } from '../platform/browser/backend.ts';
import { App } from './App.tsx';
import { listenForKeys } from './commands.ts';
import { workOffline } from './offline/offline.ts';
import { startRunning } from './runtime/start.ts';
import { startAutosave } from './saved/autosave.ts';
import { followAddress } from './state/address.ts';
import { followCamera } from './state/camera.ts';
import { IS_EMBEDDED, prepareEmbedding } from './state/embedding.ts';
import { attempt, notify, usePage } from './state/page-store.ts';
import './styles/base.css';
import './styles/controls.css';
import './styles/sections.css';
import './styles/popups.css';
import './styles/plots.css';
import './styles/stage.css';
import './styles/layout.css';
import './styles/compare.css';
import './styles/small-screens.css';
import './styles/method.css';
import './styles/banners.css';
import './styles/sharing.css';
import './styles/presenting.css';

followCamera();
followAddress();
if (IS_EMBEDDED) {
  prepareEmbedding();
} else {
  startAutosave();
  workOffline();
}
listenForKeys();
createRoot(document.getElementById('root')!).render(<App />);

void attempt('The simulation cannot start', async () => {
  const choice = await chooseBackend(new URLSearchParams(location.search).get('backend'));
  if (choice.complaint && !usePage.getState().notice) notify('Another backend is in use', choice.complaint);
  startRunning(choice);
});
