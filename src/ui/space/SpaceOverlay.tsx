import type { ReactNode } from 'react';
import { centerOf, distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import type { Side } from '../../scenario/compare.ts';
import { rakeEnds, spaceOf } from '../../scenario/space-view.ts';
import { unitsOf } from '../../scenario/units.ts';
import type { Viewpoint } from '../../view/space/orbit.ts';
import { sideOfPane } from '../../view/panes.ts';
import type { SpacePaneView } from '../../view/space/painter.ts';
import { FailureRing, ForceArrow } from '../stage/Annotations.tsx';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { useSpace } from '../state/space.ts';
import WallMarks from '../walls/WallMarks.tsx';

/** As a share of the domain's shortest side. */
const AXIS_LENGTH = 0.22;

/** What is drawn over one pane of a 3D view, hidden by nothing. */
export function SpaceOverlay({ pane: { id, viewpoint } }: { readonly pane: SpacePaneView }): ReactNode {
  const side = sideOfPane(id);
  const { domain, view, lines } = useScenario((state) => state.scenario);
  const sketch = useSpace((state) => state.sketch);
  const line = (points: readonly Point[], key: string, className = 'instrument'): ReactNode => {
    const pixels = points.flatMap((point) => viewpoint.toPixel(point)?.join(' ') ?? []);
    const data = `M${pixels.join('L')}`;
    return (
      pixels.length > 1 && (
        <g key={key} className={className}>
          <path d={data} className="halo" />
          <path d={data} />
        </g>
      )
    );
  };
  const rake = rakeEnds(spaceOf(view).rake).map((end) =>
    end.map((share, axis) => share * domain.size[axis]!),
  );
  return (
    <g>
      {AXIS_NAMES.map((name, axis) => {
        const along = (share: number): Point =>
          [0, 0, 0].with(axis, share * AXIS_LENGTH * Math.min(...domain.size));
        const [x, y] = viewpoint.toPixel(along(1.25)) ?? [];
        return (
          <g key={name} className={`axis ${name}`}>
            {line([along(0), along(1)], name, 'shaft')}
            {x !== undefined && (
              <text x={x} y={y}>
                {name}
              </text>
            )}
          </g>
        );
      })}
      {(view.smoke || view.streamlines) && line(rake, 'rake')}
      {lines.map(({ id: name, from, to }) => line([from, to], `line ${name}`))}
      {line(sketch, 'sketch', 'instrument selected')}
      {side && <WallMarks side={side} toPixel={(point) => viewpoint.toPixel(point)} />}
      {side && <Readings side={side} viewpoint={viewpoint} />}
    </g>
  );
}

function Readings({ side, viewpoint }: { readonly side: Side; readonly viewpoint: Viewpoint }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const failure = useRun(({ failures }) => failures[side]);
  const latest = useRun(({ runner }) => runner?.flows.of(side)?.simulation.history.latest);
  if (failure) {
    const pixel = viewpoint.toPixel(failure.point);
    return pixel && <FailureRing pixel={pixel} isHigh />;
  }
  if (!scenario.view.forces) return null;
  const lengthPerForce = scenario.reference.length / unitsOf(scenario).referenceForce;
  return scenario.bodies.map(({ id, shape }) => {
    const [force, center] = [latest?.loads.get(id)?.force, centerOf(shape)];
    if (force?.length !== 3) return null;
    const start = [center[0]!, center[1]!, center[2] ?? scenario.domain.size[2]! / 2];
    const from = viewpoint.toPixel(start);
    const to = viewpoint.toPixel(start.map((value, axis) => value + force[axis]! * lengthPerForce));
    return (
      from &&
      to && (
        <ForceArrow
          key={id}
          from={from}
          reach={distanceBetween(from, to)}
          radians={Math.atan2(from[1] - to[1], to[0] - from[0])}
        />
      )
    );
  });
}
