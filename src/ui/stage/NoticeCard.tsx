import { Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { usePage } from '../state/page-store.ts';

export function NoticeCard(): ReactNode {
  const notice = usePage((state) => state.notice);
  if (!notice) return null;
  return (
    <div className="message panel" role={notice.isMild ? 'status' : 'alert'}>
      {notice.isMild ? (
        <Info size={18} aria-hidden />
      ) : (
        <TriangleAlert size={18} className="marginal" aria-hidden />
      )}
      <div>
        <h2>{notice.title}</h2>
        <p>{notice.text}</p>
      </div>
      <IconButton label="Dismiss" icon={X} onClick={() => usePage.setState({ notice: undefined })} />
    </div>
  );
}
