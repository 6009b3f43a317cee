import type { ReactNode } from 'react';
import { triple, type Triple } from '../../geometry/frame.ts';
import { poseOf, reposedSolid, type Pose } from '../../geometry/pose.ts';
import type { Shape } from '../../geometry/shape.ts';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import { withBody } from '../../scenario/edits.ts';
import type { Body, Scenario } from '../../scenario/schema.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { More } from '../controls/parts.tsx';
import { NacaEntry, SpinEntry } from '../inspector/body-entries.tsx';
import { edit } from '../state/scenario-store.ts';

/** Each size that a shape has, with its own axis that it lies along. */
function sizesOf(shape: Shape): (readonly [label: string, value: number, axis: number])[] {
  switch (shape.kind) {
    case 'sphere':
      return [['Diameter', 2 * shape.radius, 0]];
    case 'cylinder':
      return [
        ['Diameter', 2 * shape.radius, 0],
        ['Length', shape.length, 2],
      ];
    case 'wing':
      return [
        ['Chord', shape.chord, 0],
        ['Span', shape.span, 2],
      ];
    case 'extrusion':
      return [['Depth', shape.depth, 2]];
    default:
      return 'size' in shape
        ? shape.size.map((value, axis) => [['Length', 'Height', 'Width'][axis]!, value, axis])
        : [];
  }
}

/** For a body with three coordinates. */
export default function SolidInputs({
  body,
  scenario,
}: {
  readonly body: Body;
  readonly scenario: Scenario;
}): ReactNode {
  const { shape } = body;
  const pose = poseOf(shape);
  const set = (next: Body): void => void edit((current) => withBody(current, next));
  const repose = (key: keyof Pose, axis: number, value: number): void =>
    set(reposedSolid(body, { ...pose, [key]: pose[key].with(axis, value) }));
  // A model keeps its proportions; the scale handles can still stretch it.
  const stretch = (axis: number, factor: number): Triple =>
    triple((own) => (own === axis || shape.kind === 'mesh' ? factor : 1));
  const inMetres = { unit: 'm', typical: Math.min(...scenario.domain.size) };
  const inDegrees = { unit: '°', min: -360, max: 360 };
  return (
    <>
      {shape.kind === 'wing' && (
        <>
          <NacaEntry naca={shape.naca} onChange={(naca) => set({ ...body, shape: { ...shape, naca } })} />
          <NumberEntry
            label="Angle of attack"
            value={shape.angle}
            {...inDegrees}
            onChange={(angle) => repose('rotation', 2, -angle)}
          />
        </>
      )}
      {sizesOf(shape).map(([label, value, axis]) => (
        <NumberEntry
          key={label}
          {...{ label, value }}
          positive
          {...inMetres}
          onChange={(next) => set(reposedSolid(body, pose, stretch(axis, next / value)))}
        />
      ))}
      {shape.kind === 'sphere' && !scenario.family && <SpinEntry body={body} onChange={set} />}
      <More summary="Position and rotation">
        {AXIS_NAMES.map((name, axis) => (
          <NumberEntry
            key={name}
            label={`Position ${name}`}
            value={pose.center[axis]!}
            {...inMetres}
            onChange={(value) => repose('center', axis, value)}
          />
        ))}
        {shape.kind !== 'sphere' &&
          AXIS_NAMES.map((name, axis) => (
            <NumberEntry
              key={name}
              label={`Rotation about ${name}`}
              value={pose.rotation[axis]!}
              {...inDegrees}
              onChange={(value) => repose('rotation', axis, value)}
            />
          ))}
      </More>
    </>
  );
}
