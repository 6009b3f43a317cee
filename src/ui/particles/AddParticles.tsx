import type { ReactNode } from 'react';
import { facesWith } from '../../scenario/grid.ts';
import { withParticles } from '../../scenario/particle-edits.ts';
import { Section } from '../controls/parts.tsx';
import { edit } from '../state/scenario-store.ts';

const USUAL_FRACTION = 0.05;

function add(): void {
  edit((scenario) => {
    const canFeed = facesWith(scenario, ({ kind }) => kind === 'inlet').length > 0;
    return withParticles(scenario, { fill: USUAL_FRACTION, feed: canFeed ? USUAL_FRACTION : 0 });
  });
}

export function AddParticles(): ReactNode {
  return (
    <Section title="Particles">
      <div className="buttons">
        <button type="button" className="button" onClick={add}>
          Add particles
        </button>
      </div>
    </Section>
  );
}
