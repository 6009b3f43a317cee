import { memo, useId, type ReactNode } from 'react';
import type { Shape } from '../../geometry/shape.ts';
import type { Body } from '../../scenario/schema.ts';
import { toPixel, type Camera } from '../../view/camera.ts';
import { shapePath } from '../../view/shape-path.ts';
import { CANVAS_COLOURS } from '../../view/theme.ts';
import { usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';

/** Bodies are drawn from their geometry, so their outlines are smooth on any grid. */
export function Bodies({ camera }: { readonly camera: Camera }): ReactNode {
  const bodies = useScenario((state) => state.scenario.bodies);
  const selection = usePage((state) => state.selection);
  const { body: colour, bodyEdge } = CANVAS_COLOURS[usePage((state) => state.theme)];
  const isSelected = ({ id }: Body): boolean => selection?.list === 'bodies' && selection.id === id;
  // All rims go under all bodies, so that bodies that overlap read as one.
  return (
    <>
      <g opacity={0.75}>
        {bodies.map((body) => (
          <Silhouette key={body.id} body={body} camera={camera} colour={bodyEdge} rim={1} />
        ))}
      </g>
      {bodies.map((body) => (
        <g key={body.id} data-body={body.id}>
          <Silhouette
            body={body}
            camera={camera}
            colour={isSelected(body) ? 'var(--accent)' : colour}
            rim={0}
          />
          {body.spin !== 0 && <SpinArrow body={body} camera={camera} colour={bodyEdge} />}
        </g>
      ))}
    </>
  );
}

interface SilhouetteProps {
  readonly body: Body;
  readonly camera: Camera;
  readonly colour: string;
}

const Silhouette = memo(function Silhouette({
  body,
  camera,
  colour,
  rim,
}: SilhouetteProps & { readonly rim: number }): ReactNode {
  const id = useId();
  const figure = <Figure shape={body.shape} camera={camera} colour={colour} rim={rim} />;
  if (body.cuts.length === 0) return figure;
  return (
    <>
      <mask id={id} maskUnits="userSpaceOnUse">
        <rect width="100%" height="100%" fill="#fff" />
        {body.cuts.map((cut, index) => (
          <Figure key={index} shape={cut} camera={camera} colour="#000" rim={-rim} />
        ))}
      </mask>
      <g mask={`url(#${id})`}>{figure}</g>
    </>
  );
});

function Figure({
  shape,
  camera,
  colour,
  rim,
}: {
  readonly shape: Shape;
  readonly camera: Camera;
  readonly colour: string;
  readonly rim: number;
}): ReactNode {
  const { data, lineWidth } = shapePath(shape, camera);
  const strokeWidth = Math.max((lineWidth ?? 0.5) + 2 * rim, 0);
  return (
    <path
      d={data}
      style={{ fill: lineWidth ? 'none' : colour, stroke: colour }}
      fillRule="evenodd"
      strokeWidth={strokeWidth}
    />
  );
}

function SpinArrow({ body: { shape, spin }, camera, colour }: SilhouetteProps): ReactNode {
  if (shape.kind !== 'circle') return null;
  const [[x, y], radius] = [toPixel(camera, shape.center), 0.55 * shape.radius * camera.scale];
  const transform = `translate(${x} ${y}) scale(${radius} ${-Math.sign(spin) * radius})`;
  return (
    <path
      d="M1 0A1 1 0 1 1 0.5 -0.866M0.5 -0.866l-0.1 -0.5M0.5 -0.866l-0.5 0.15"
      transform={transform}
      fill="none"
      stroke={colour}
      strokeWidth={1.6 / radius}
    />
  );
}
