import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { faceName, facesOf, type Face } from '../../lbm/face.ts';
import { conditionOn, gridMapOf } from '../../scenario/grid.ts';
import { toPixel, type Camera, type Rectangle } from '../../view/camera.ts';
import { conditionName, FaceEditor } from '../inspector/FaceEditor.tsx';
import { useScenario } from '../state/scenario-store.ts';
import { conditionFor, scalarsOf } from '../../scenario/scalars.ts';
import type { FaceCondition, Scenario } from '../../scenario/schema.ts';
import { formatNumber } from '../format.ts';

const SIDES = { xMin: 'left', xMax: 'right', yMin: 'bottom', yMax: 'top' } as const;
const OPPOSITE = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' } as const;

function sideOf(face: Face): keyof typeof OPPOSITE {
  return SIDES[faceName(face) as keyof typeof SIDES];
}

/** Each face's edge, styled by its condition, with its sponge layer. */
export function FaceEdges({ camera }: { readonly camera: Camera }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { extent } = gridMapOf(scenario);
  return facesOf(2).map((face) => {
    const { kind, sponge } = conditionOn(scenario, face);
    const lineAt = (depth: number): string => {
      const level = face.side < 0 ? depth : extent[face.axis]! - depth;
      return `M${[[0, 0], extent].map((corner) => toPixel(camera, corner.with(face.axis, level)).join(' ')).join('L')}`;
    };
    return (
      <g key={faceName(face)}>
        <path className={`edge ${kind}`} d={lineAt(-1.5 / camera.scale)} />
        {sponge > 0 && <path className="edge sponge" d={lineAt(Math.min(sponge, extent[face.axis]!))} />}
      </g>
    );
  });
}

/** With the values at which it holds the scalars. */
function chipName(scenario: Scenario, condition: FaceCondition): string {
  const held = scalarsOf(scenario).flatMap((scalar) => {
    const own = conditionFor(condition, scalar);
    return own?.kind === 'value' ? `${formatNumber(own.value)} ${scalar.unit}`.trim() : [];
  });
  return [conditionName(condition), ...held].join(', ');
}

/** Round a frame: the domain, or all the panes of a comparison. */
export function FaceChips({ frame }: { readonly frame: Rectangle }): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  return facesOf(2).map((face) => {
    const [x = 0, y = 0] = [0, 1].map((axis) => (axis === face.axis ? (face.side + 1) / 2 : 0.5));
    const [left, top] = [frame.left + x * frame.width, frame.top + (1 - y) * frame.height];
    const [side, name] = [sideOf(face), chipName(scenario, conditionOn(scenario, face))];
    return (
      <Popover.Root key={side}>
        <Popover.Trigger
          className={`face-chip ${side}`}
          style={{ left, top }}
          aria-label={`${name}, ${side} face`}
        >
          {name}
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className="popover panel"
            side={OPPOSITE[side]}
            sideOffset={8}
            collisionPadding={8}
            aria-label={`The ${side} face`}
          >
            <FaceEditor face={face} />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    );
  });
}
