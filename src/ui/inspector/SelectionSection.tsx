import { Fragment, lazy, Suspense, type ReactNode } from 'react';
import { centerOf } from '../../geometry/outline.ts';
import { extruded } from '../../geometry/pose.ts';
import { asPlanar, type Shape } from '../../geometry/shape.ts';
import { transformSolid, type Similarity } from '../../geometry/transform.ts';
import { withBody } from '../../scenario/edits.ts';
import type { Body, Scenario } from '../../scenario/schema.ts';
import { COMMANDS } from '../commands.ts';
import { NumberEntry } from '../controls/Entry.tsx';
import { CommandButton } from '../controls/IconButton.tsx';
import { Section } from '../controls/parts.tsx';
import { formatNumber, formatQuantity } from '../format.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { edit, useScenario } from '../state/scenario-store.ts';
import { NacaEntry, SpinEntry } from './body-entries.tsx';
import { scalarTitle } from '../../scenario/scalars.ts';

const ConditionInputs = lazy(() => import('../scalars/ConditionInputs.tsx'));
const SolidInputs = lazy(() => import('../space/SolidInputs.tsx'));
const SurfaceInputs = lazy(() => import('../walls/SurfaceInputs.tsx'));

export function SelectionSection(): ReactNode {
  const selection = usePage((state) => state.selection);
  const scenario = useScenario((state) => state.scenario);
  const item = selection && scenario[selection.list].find(({ id }) => id === selection.id);
  if (!item) return null;
  return (
    <Section
      title={`Selected: ${item.id}`}
      aside={
        <span className="badges">
          {'shape' in item && <CommandButton command={COMMANDS.duplicate} />}
          <CommandButton command={COMMANDS.remove} />
        </span>
      }
    >
      {'shape' in item && (
        <Suspense key={item.id}>
          {asPlanar(item.shape) ? (
            <BodyInputs body={item} scenario={scenario} />
          ) : (
            <SolidInputs body={item} scenario={scenario} />
          )}
          {scenario.scalars && (
            <ConditionInputs
              surface={item}
              onChange={(scalars) => edit((current) => withBody(current, { ...item, scalars }))}
            />
          )}
        </Suspense>
      )}
      {'shape' in item && (
        <Suspense>
          {!scenario.family && (
            <SurfaceInputs
              surface={item.surface}
              withSurface={(current, surface) => withBody(current, { ...item, surface })}
            />
          )}
        </Suspense>
      )}
      {'at' in item && <ProbeReading id={item.id} />}
    </Section>
  );
}

function ProbeReading({ id }: { readonly id: string }): ReactNode {
  const value = useRun(({ runner }) => runner?.simulation?.history.latest?.probes.get(id));
  const scalars = useScenario(({ scenario }) => scenario.scalars);
  if (!value) return null;
  if (value.pressure === null) return <p className="note">The probe is inside a body.</p>;
  return (
    <dl className="figures">
      <dt>Velocity</dt>
      <dd>{value.velocity.map((component) => formatQuantity(component, 'm/s')).join(', ')}</dd>
      <dt>Pressure</dt>
      <dd>{formatQuantity(value.pressure, 'Pa')}</dd>
      {value.level !== undefined && (
        <>
          <dt>Water level</dt>
          <dd>{formatQuantity(value.level, 'm')}</dd>
        </>
      )}
      {value.phase !== undefined && (
        <>
          <dt>Share of the second fluid</dt>
          <dd>{value.phase.toFixed(3)}</dd>
        </>
      )}
      {scalars?.map((scalar, index) => (
        <Fragment key={scalar.id}>
          <dt>{scalarTitle(scalar)}</dt>
          <dd>
            {formatNumber(value.scalars?.[index] ?? NaN, 4)} {scalar.unit}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

function BodyInputs({ body, scenario }: { readonly body: Body; readonly scenario: Scenario }): ReactNode {
  const { shape } = body;
  const set = (next: Body): void => void edit((current) => withBody(current, next));
  const transform = (change: Partial<Similarity>): void => set(transformSolid(body, change));
  const reshape = (next: Shape): void => set({ ...body, shape: next });
  const inMetres = { unit: 'm', typical: Math.min(...scenario.domain.size) };
  const size = (label: string, value: number, onChange: (value: number) => void): ReactNode => (
    <NumberEntry label={label} value={value} positive {...inMetres} onChange={onChange} />
  );
  const angle = { unit: '°', min: -360, max: 360 };
  const [center, depth] = [centerOf(shape), scenario.domain.size[2]];
  return (
    <>
      {shape.kind === 'airfoil' && (
        <>
          <NacaEntry naca={shape.naca} onChange={(naca) => reshape({ ...shape, naca })} />
          <NumberEntry
            label="Angle of attack"
            value={shape.angle}
            {...angle}
            onChange={(value) => transform({ turn: shape.angle - value })}
          />
          {size('Chord', shape.chord, (chord) => transform({ scale: chord / shape.chord }))}
        </>
      )}
      {shape.kind === 'circle' &&
        size('Diameter', 2 * shape.radius, (diameter) => transform({ scale: diameter / (2 * shape.radius) }))}
      {shape.kind === 'circle' && !scenario.family && <SpinEntry body={body} onChange={set} />}
      {shape.kind === 'box' && (
        <>
          {size('Width', shape.size[0]!, (width) => reshape({ ...shape, size: shape.size.with(0, width) }))}
          {size('Height', shape.size[1]!, (height) =>
            reshape({ ...shape, size: shape.size.with(1, height) }),
          )}
          <NumberEntry
            label="Angle"
            value={shape.angle}
            {...angle}
            onChange={(value) => transform({ turn: value - shape.angle })}
          />
        </>
      )}
      {shape.kind === 'stroke' &&
        size('Thickness', 2 * shape.radius, (thickness) => reshape({ ...shape, radius: thickness / 2 }))}
      {['x', 'y'].map((name, axis) => (
        <NumberEntry
          key={name}
          label={`Position ${name}`}
          value={center[axis]!}
          {...inMetres}
          onChange={(value) => transform({ move: [0, 0].with(axis, value - center[axis]!) })}
        />
      ))}
      {depth !== undefined && (
        <button
          type="button"
          className="button"
          onClick={() => set({ ...body, spin: 0, shape: extruded(asPlanar(shape)!, depth / 2, depth / 2) })}
        >
          Give it two ends
        </button>
      )}
    </>
  );
}
