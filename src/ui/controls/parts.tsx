import { Suspense, useState, type ReactNode } from 'react';
import type { GlossaryTopic } from '../glossary/terms.ts';
import { TermsButton } from '../glossary/TermsButton.tsx';

export function Toggle({
  label,
  checked,
  onChange,
}: {
  readonly label: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}): ReactNode {
  return (
    <label className="toggle">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

export function Section({
  title,
  terms,
  aside,
  children,
}: {
  readonly title: string;
  /** What its question mark explains. */
  readonly terms?: GlossaryTopic;
  readonly aside?: ReactNode;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <section className="section">
      <header>
        <h2>{title}</h2>
        {terms && <TermsButton topic={terms} />}
        {aside}
      </header>
      {children}
    </section>
  );
}

export function More({
  summary,
  children,
}: {
  readonly summary: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <details className="more">
      <summary>{summary}</summary>
      <div>{children}</div>
    </details>
  );
}

/** For children whose code is to be fetched only when they are first shown. */
export function LazyMore({ summary, children }: Parameters<typeof More>[0]): ReactNode {
  const [wasOpened, setOpened] = useState(false);
  return (
    <details className="more" onToggle={() => setOpened(true)}>
      <summary>{summary}</summary>
      <div>{wasOpened && <Suspense>{children}</Suspense>}</div>
    </details>
  );
}

export function Badge({
  tone,
  children,
}: {
  readonly tone: 'safe' | 'marginal' | 'risky' | 'plain';
  readonly children: ReactNode;
}): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}
