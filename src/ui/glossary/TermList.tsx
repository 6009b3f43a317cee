import type { ReactNode } from 'react';
import { GLOSSARY, type GlossaryTopic } from './terms.ts';

export default function TermList({ topic }: { readonly topic: GlossaryTopic }): ReactNode {
  return (
    <dl className="terms">
      {GLOSSARY[topic].map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
