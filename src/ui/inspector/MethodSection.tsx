import type { ReactNode } from 'react';
import { FACE_SCHEMES } from '../../lbm/boundary/node-faces.ts';
import { WALL_RULES } from '../../lbm/boundary/wall-rules.ts';
import { COLLISIONS } from '../../lbm/collision/index.ts';
import { STREAMING_PATTERNS } from '../../lbm/streaming/index.ts';
import { withMethod } from '../../scenario/edits.ts';
import { resolutionsFor, withResolution } from '../../scenario/grid.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { Method, Scenario } from '../../scenario/schema.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { More, Section } from '../controls/parts.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';

const EQUILIBRIA = [
  { id: 'standard', label: 'Standard', sentence: 'The fluid is slightly compressible, like a gas.' },
  {
    id: 'incompressible',
    label: 'Incompressible',
    sentence: 'Removes most of the Mach error from steady flows.',
    source: 'He and Luo (1997)',
  },
] as const;

type MenuKey = 'collision' | 'streaming' | 'walls' | 'faces' | 'equilibrium';

export function MethodSection(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const menu = <Key extends MenuKey>(
    key: Key,
    label: string,
    options: readonly ChoiceOption<Method[Key]>[],
  ): ReactNode => (
    <Choice
      label={label}
      value={scenario.method[key]}
      options={options}
      refusal={(id) => problemsOf(withMethod(scenario, { [key]: id }))[0]}
      onChange={(id) => edit((current) => withMethod(current, { [key]: id }))}
    />
  );
  return (
    <Section title="Method">
      {menu('collision', 'Collision model', COLLISIONS)}
      {menu('streaming', 'Streaming pattern', STREAMING_PATTERNS)}
      <Resolution scenario={scenario} />
      <More summary="Advanced">
        <NumberEntry
          label="Lattice speed"
          value={scenario.method.latticeSpeed}
          unit="cell/step"
          min={0.001}
          max={0.4}
          onChange={(latticeSpeed) => edit((current) => withMethod(current, { latticeSpeed }))}
        />
        <p className="note">Lower is more accurate, and takes more steps.</p>
        {menu('walls', 'Walls of bodies', WALL_RULES)}
        {menu('faces', 'Faces of the domain', FACE_SCHEMES)}
        {menu('equilibrium', 'Equilibrium', EQUILIBRIA)}
      </More>
    </Section>
  );
}

function Resolution({ scenario }: { readonly scenario: Scenario }): ReactNode {
  const options = resolutionsFor(scenario).map((cells) => ({
    id: String(cells[0]),
    label: `${cells.join(' × ')} cells`,
  }));
  return (
    <Choice
      label="Resolution"
      value={String(scenario.domain.cells[0])}
      options={options}
      refusal={(id) => problemsOf(withResolution(scenario, Number(id)))[0]}
      onChange={(id) => edit((current) => withResolution(current, Number(id)))}
    />
  );
}
