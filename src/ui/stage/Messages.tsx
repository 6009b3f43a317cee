import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Scenario } from '../../scenario/schema.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { formatQuantity } from '../format.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { edit } from '../state/scenario-store.ts';

export function NoticeCard(): ReactNode {
  const notice = usePage((state) => state.notice);
  if (!notice) return null;
  return (
    <div className="message panel" role="alert">
      <TriangleAlert size={18} className="marginal" aria-hidden />
      <div>
        <h2>{notice.title}</h2>
        <p>{notice.text}</p>
      </div>
      <IconButton label="Dismiss" icon={X} onClick={() => usePage.setState({ notice: undefined })} />
    </div>
  );
}

export function FailureCard(): ReactNode {
  const failure = useRun((state) => state.failure);
  if (!failure) return null;
  const rollBack = (fix?: (scenario: Scenario) => Scenario): void => {
    if (fix && !edit(fix)) return;
    useRun.getState().runner?.rollBack();
    useRun.setState({ playing: fix !== undefined });
  };
  return (
    <div className="message panel" role="alert">
      <TriangleAlert size={18} className="risky" aria-hidden />
      <div>
        <h2>The run diverged and has been paused</h2>
        <p>
          It began {failure.place} at {formatQuantity(failure.time, 's')}. {failure.cause}
          {failure.fixes.length > 0 && ' Roll back to before that, and:'}
        </p>
        <div className="buttons">
          {failure.fixes.map(({ label, apply }, index) => (
            <button
              key={label}
              type="button"
              className={index === 0 ? 'button primary' : 'button'}
              onClick={() => rollBack(apply)}
            >
              {label}
            </button>
          ))}
          <button type="button" className="button" onClick={() => rollBack()}>
            Only roll back
          </button>
        </div>
      </div>
    </div>
  );
}
