import type { ReactNode } from 'react';
import { centerOf } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { entryOf } from '../../lbm/registry.ts';
import type { Side } from '../../scenario/compare.ts';
import { unitsOf } from '../../scenario/units.ts';
import { toPixel, type Camera, type Pixel, type Rectangle } from '../../view/camera.ts';
import { formatNumber } from '../format.ts';
import { usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { handlesOf } from '../tools/handles.ts';
import { TOOLS } from '../tools/index.ts';

interface Props {
  readonly camera: Camera;
}

interface SideProps extends Props {
  readonly side: Side;
}

/** In pixels. */
const ARROW = { shortest: 6, longest: 150, head: 7 } as const;

/** A force coefficient of 1 is one reference length long. */
export function ForceArrows({ camera, side }: SideProps): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const latest = useRun(({ runner, failures }) =>
    failures[side] ? undefined : runner?.flows.of(side)?.simulation.history.latest,
  );
  if (!scenario.view.forces) return null;
  const pixelsPerForce = (scenario.reference.length * camera.scale) / unitsOf(scenario).referenceForce;
  // A small picture would be lost under arrows of full length.
  const room = (Math.max(...scenario.domain.size) * camera.scale) / 5;
  return scenario.bodies.map(({ id, shape }) => {
    const [fx = 0, fy = 0] = latest?.loads.get(id)?.force ?? [];
    return (
      <ForceArrow
        key={id}
        from={toPixel(camera, centerOf(shape))}
        reach={Math.min(Math.hypot(fx, fy) * pixelsPerForce, room)}
        radians={Math.atan2(fy, fx)}
      />
    );
  });
}

export function ForceArrow({
  from,
  reach,
  radians,
}: {
  readonly from: Pixel;
  readonly reach: number;
  readonly radians: number;
}): ReactNode {
  const length = Math.min(reach, ARROW.longest);
  if (!(length > ARROW.shortest)) return null;
  const data = `M0 0H${length}m${-ARROW.head} -4.5L${length} 0l${-ARROW.head} 4.5`;
  return (
    <g
      className="force-arrow"
      transform={`translate(${from.join(' ')}) rotate(${(-radians * 180) / Math.PI})`}
    >
      <path d={data} className="halo" />
      <path d={data} />
    </g>
  );
}

export function Instruments({ camera }: Props): ReactNode {
  const probes = useScenario((state) => state.scenario.probes);
  const lines = useScenario((state) => state.scenario.lines);
  const selection = usePage((state) => state.selection);
  const classOf = (list: string, id: string): string =>
    `instrument ${selection?.list === list && selection.id === id ? 'selected' : ''}`;
  const dot = (point: Point, label?: string, below = false): ReactNode => (
    <g transform={`translate(${toPixel(camera, point).join(' ')})`}>
      <circle r={4.5} />
      <text x={8} y={below ? 16 : -8}>
        {label}
      </text>
    </g>
  );
  return (
    <>
      {lines.map(({ id, from, to }) => {
        const data = `M${toPixel(camera, from).join(' ')}L${toPixel(camera, to).join(' ')}`;
        return (
          <g key={id} className={classOf('lines', id)}>
            <path d={data} className="halo" />
            <path d={data} />
            {dot(from, id)}
            {dot(to)}
          </g>
        );
      })}
      {probes.map(({ id, at }, index) => (
        <g key={id} className={classOf('probes', id)}>
          {dot(at, id, index % 2 === 1)}
        </g>
      ))}
    </>
  );
}

export function SelectionHandles({ camera }: Props): ReactNode {
  const id = usePage(({ selection, tool }) =>
    tool === 'select' && selection?.list === 'bodies' ? selection.id : undefined,
  );
  const shape = useScenario(({ scenario }) => scenario.bodies.find((body) => body.id === id)?.shape);
  if (!shape) return null;
  const { pivot, resize, turn } = handlesOf(shape, camera);
  return (
    <g className="handles">
      {turn && <path d={`M${pivot.join(' ')}L${turn.join(' ')}`} />}
      {turn && <circle data-handle="turn" cx={turn[0]} cy={turn[1]} r={6} />}
      {turn && 'angle' in shape && (
        <text x={turn[0]} y={turn[1] - 12} textAnchor="middle">
          {formatNumber(shape.angle)}°
        </text>
      )}
      <rect data-handle="resize" x={resize[0] - 5} y={resize[1] - 5} width={10} height={10} rx={2} />
    </g>
  );
}

/** The brush's outline, and the polygon being drawn. */
export function ToolPreview({ camera }: Props): ReactNode {
  const { tool, pointer, corners, brushSize } = usePage();
  const size = useScenario((state) => state.scenario.domain.size);
  if (corners.length > 0) {
    const pixels = [...corners, ...(pointer ? [pointer] : [])].map((corner) => toPixel(camera, corner));
    return (
      <g className="handles">
        <path className="draft" d={`M${pixels.map((pixel) => pixel.join(' ')).join('L')}`} />
        {corners.map((_, index) => (
          <circle key={index} cx={pixels[index]![0]} cy={pixels[index]![1]} r={index === 0 ? 6 : 3} />
        ))}
      </g>
    );
  }
  if (!pointer || !entryOf(TOOLS, tool).sized) return null;
  const [x, y] = toPixel(camera, pointer);
  return (
    <circle className="brush-outline" cx={x} cy={y} r={(brushSize * Math.min(...size) * camera.scale) / 2} />
  );
}

export function FailureMark({
  camera,
  side,
  within,
}: SideProps & { readonly within?: Rectangle }): ReactNode {
  const point = useRun((state) => state.failures[side]?.point);
  const height = useScenario(({ scenario }) => scenario.domain.size[1]!);
  if (!point) return null;
  // The words go towards the middle, clear of the labels round the domain.
  const isHigh = point[1]! > height / 2;
  // The ring may reach beyond its pane, but must not mark a place in the other.
  const [x, y] = toPixel(camera, point);
  if (
    within &&
    Math.max(
      within.left - x,
      x - within.left - within.width,
      within.top - y,
      y - within.top - within.height,
    ) > 1
  )
    return null;
  return <FailureRing pixel={[x, y]} isHigh={isHigh} />;
}

export function FailureRing({
  pixel: [x, y],
  isHigh,
}: {
  readonly pixel: Pixel;
  readonly isHigh: boolean;
}): ReactNode {
  return (
    <g className="failure-mark" data-testid="failure-mark" transform={`translate(${x} ${y})`}>
      <circle r={22} className="halo" />
      <circle r={22} />
      <text y={isHigh ? 40 : -30} textAnchor="middle">
        It began here
      </text>
    </g>
  );
}
