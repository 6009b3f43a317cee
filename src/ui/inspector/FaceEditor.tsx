import { lazy, Suspense, type ReactNode } from 'react';
import { OUTLET_RULES } from '../../lbm/boundary/outlets.ts';
import type { Face } from '../../lbm/face.ts';
import { AXIS_NAMES, range } from '../../lbm/lattice.ts';
import { defaultCondition, withFace } from '../../scenario/edits.ts';
import { conditionOn } from '../../scenario/grid.ts';
import { problemsOf } from '../../scenario/rules.ts';
import type { FaceCondition } from '../../scenario/schema.ts';
import { Choice, type ChoiceOption } from '../controls/Choice.tsx';
import { NumberEntry } from '../controls/Entry.tsx';
import { edit, useScenario } from '../state/scenario-store.ts';

const ConditionInputs = lazy(() => import('../scalars/ConditionInputs.tsx'));
const InflowInputs = lazy(() => import('../walls/InflowInputs.tsx'));
const SurfaceInputs = lazy(() => import('../walls/SurfaceInputs.tsx'));

const FACE_KINDS: readonly ChoiceOption<FaceCondition['kind']>[] = [
  { id: 'wall', label: 'Wall', sentence: 'The fluid sticks to it. Give it a speed to make a moving belt.' },
  {
    id: 'slip',
    label: 'Slip',
    sentence: 'The fluid slides along it without friction, as along a mirror plane.',
  },
  { id: 'periodic', label: 'Periodic', sentence: 'What leaves here comes back through the opposite face.' },
  { id: 'inlet', label: 'Inlet', sentence: 'Fluid enters at a set speed.' },
  { id: 'outlet', label: 'Outlet', sentence: 'Fluid leaves freely.' },
];

const PROFILES = [
  { id: 'uniform', label: 'Uniform' },
  { id: 'parabolic', label: 'Parabolic' },
  { id: 'boundary-layer', label: 'Turbulent boundary layer' },
  { id: 'power-law', label: 'Power law' },
  { id: 'initial', label: 'As at the start' },
] as const;

export function conditionName(condition: FaceCondition): string {
  if (condition.kind === 'wall' && condition.velocity?.some(Boolean)) return 'Moving wall';
  if (condition.kind === 'wall' && condition.surface)
    return condition.surface.kind === 'wall-model' ? 'Modelled wall' : 'Shear wall';
  if (condition.kind === 'inlet' && condition.turbulence) return 'Turbulent inlet';
  return FACE_KINDS.find(({ id }) => id === condition.kind)!.label;
}

export function FaceEditor({ face }: { readonly face: Face }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const condition = conditionOn(scenario, face);
  const canMove = condition.kind === 'wall' && !scenario.family;
  const set = (next: FaceCondition): void => void edit((current) => withFace(current, face, next));
  const speed = { unit: 'm/s', typical: scenario.reference.speed };
  const axes = range(scenario.domain.size.length);
  const tangents = axes.filter((axis) => axis !== face.axis);
  const [length, width] = [scenario.domain.size[face.axis]!, scenario.domain.size[tangents[0]!]!];
  return (
    <>
      <Choice
        label="Condition"
        value={condition.kind}
        options={FACE_KINDS}
        refusal={(kind) => problemsOf(withFace(scenario, face, defaultCondition(scenario, kind)))[0]}
        onChange={(kind) => set(defaultCondition(scenario, kind))}
      />
      {canMove &&
        tangents.map((tangent) => (
          <NumberEntry
            key={tangent}
            label={tangents.length > 1 ? `Sliding speed ${AXIS_NAMES[tangent]}` : 'Sliding speed'}
            value={condition.velocity?.[tangent] ?? 0}
            {...speed}
            onChange={(value) =>
              set({ ...condition, velocity: (condition.velocity ?? axes.map(() => 0)).with(tangent, value) })
            }
          />
        ))}
      {canMove && (
        <Suspense>
          <SurfaceInputs
            surface={condition.surface}
            withSurface={(current, surface) => withFace(current, face, { ...condition, surface })}
          />
        </Suspense>
      )}
      {condition.kind === 'inlet' && (
        <>
          <NumberEntry
            label={
              ['boundary-layer', 'power-law'].includes(condition.profile) ? 'Free-stream speed' : 'Mean speed'
            }
            value={condition.speed}
            min={0}
            {...speed}
            onChange={(value) => set({ ...condition, speed: value })}
          />
          <Choice
            label="Profile"
            value={condition.profile}
            options={PROFILES}
            onChange={(profile) => set({ ...condition, profile })}
          />
          {['Open from', 'Open to'].map((label, end) => {
            const span = condition.span ?? [0, width];
            return (
              <NumberEntry
                key={label}
                label={label}
                value={span[end]!}
                unit="m"
                typical={width}
                min={0}
                max={width}
                onChange={(value) => set({ ...condition, span: span.with(end, value) })}
              />
            );
          })}
          <Suspense>
            <InflowInputs face={face} inlet={condition} />
          </Suspense>
        </>
      )}
      {condition.kind === 'outlet' && (
        <Choice
          label="Outlet rule"
          value={condition.rule}
          options={OUTLET_RULES}
          onChange={(rule) => set({ ...condition, rule, anchored: true })}
        />
      )}
      <Suspense>
        {scenario.scalars && condition.kind !== 'periodic' && (
          <ConditionInputs surface={condition} onChange={(scalars) => set({ ...condition, scalars })} />
        )}
      </Suspense>
      {!scenario.family && (
        <>
          <NumberEntry
            label="Sponge layer"
            value={condition.sponge}
            unit="m"
            typical={length / 2}
            min={0}
            max={length}
            onChange={(sponge) => set({ ...condition, sponge })}
          />
          <p className="note">
            A sponge is a layer of thicker fluid that calms vortices before they reach the face.
          </p>
        </>
      )}
    </>
  );
}
