import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { closeDialog, Modal } from '../controls/Modal.tsx';
import { useOffline } from '../offline/offline.ts';
import { reopen, useOffer } from './autosave.ts';
import { deleteWork, isStored, MOST_WORKS, savedWorks, type Work } from './works.ts';

function detailsOf(work: Work): string {
  const when = new Date(work.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const what = work.isMade ? `${work.bodies} ${work.bodies === 1 ? 'body' : 'bodies'}` : 'settings changed';
  return `${when} · ${what}${isStored(work) ? '' : ' · kept only until this page closes'}`;
}

export default function SavedDialog(): ReactNode {
  const [works, setWorks] = useState(savedWorks);
  const [doomed, setDoomed] = useState<Work>();
  const { isReady, isRefused } = useOffline();
  const remove = (work: Work): void => {
    deleteWork(work);
    if (useOffer.getState().work?.key === work.key) useOffer.setState({ work: undefined });
    setWorks(savedWorks());
  };
  return (
    <Modal
      title="Saved work"
      className="narrow"
      description={`Every scene that you change is saved in this browser, up to ${MOST_WORKS} of them. To keep one for good, share its link or export its file.`}
    >
      {works.length === 0 && <p className="empty">Nothing yet. Draw something, and it will be here.</p>}
      <ul className="works">
        {works.map((work) => (
          <li key={work.key}>
            <button
              type="button"
              onClick={() => {
                closeDialog();
                void reopen(work);
              }}
            >
              <b>{work.title || 'Untitled'}</b>
              <span className="note">{detailsOf(work)}</span>
            </button>
            {doomed === work ? (
              <button
                type="button"
                className="button risky"
                autoFocus
                onClick={() => remove(work)}
                onBlur={() => setDoomed(undefined)}
              >
                Delete for good
              </button>
            ) : (
              <IconButton label={`Delete ${work.title}`} icon={Trash2} onClick={() => setDoomed(work)} />
            )}
          </li>
        ))}
      </ul>
      {isReady && <p className="note">Eddylab itself is stored too, and opens without a network.</p>}
      {!isReady && isRefused && (
        <p className="note">This browser has not stored Eddylab itself, so it needs a network to open.</p>
      )}
    </Modal>
  );
}
