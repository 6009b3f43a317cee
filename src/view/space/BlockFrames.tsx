import { useMemo, type ReactNode } from 'react';
import { BufferGeometry, Float32BufferAttribute } from 'three/webgpu';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import type { SpaceView } from '../../scenario/space-view.ts';
import type { MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import { blockLines, SEAM_SHADE, type Segment } from '../block-lines.ts';
import { plainColour } from '../renderer.ts';
import { CANVAS_COLOURS, type Theme } from '../theme.ts';
import { useDisposal } from '../use-disposal.ts';

/** As a share of the domain's length. Lines lie this far to each side of a slice, which would otherwise hide them. */
const LIFT = 5e-4;
const CREASE_SHADE = 0.45;

interface Props {
  readonly mesh: MeshSummary;
  readonly slices: SpaceView['slices'];
  readonly theme: Theme;
}

/** The creases of each level, and its blocks where a slice cuts them. */
export function BlockFrames({ mesh, slices, theme }: Props): ReactNode {
  const layers = useMemo(() => {
    const cuts = AXIS_NAMES.flatMap((name, axis) =>
      slices[name] === undefined
        ? []
        : { axis, ...blockLines(mesh, { axis, at: slices[name] * mesh.extent[axis]! }) },
    );
    const onSlices = (kind: 'rims' | 'seams'): number[] =>
      cuts.flatMap((cut) => [-LIFT, LIFT].flatMap((lift) => coordinatesOf(cut[kind], mesh, cut.axis, lift)));
    return [
      { opacity: CREASE_SHADE, positions: coordinatesOf(blockLines(mesh).rims, mesh) },
      { opacity: 1, positions: onSlices('rims') },
      { opacity: SEAM_SHADE, positions: onSlices('seams') },
    ];
  }, [mesh, slices]);
  return layers.map(
    (layer, index) => layer.positions.length > 0 && <Lines key={index} {...layer} theme={theme} />,
  );
}

function coordinatesOf(
  segments: readonly Segment[],
  { extent }: MeshSummary,
  lifted = 0,
  lift = 0,
): number[] {
  return segments
    .flat()
    .flatMap((point) => point.map((value, axis) => value / extent[0]! + (axis === lifted ? lift : 0)));
}

function Lines({
  positions,
  opacity,
  theme,
}: {
  readonly positions: number[];
  readonly opacity: number;
  readonly theme: Theme;
}): ReactNode {
  const geometry = useMemo(
    () => new BufferGeometry().setAttribute('position', new Float32BufferAttribute(positions, 3)),
    [positions],
  );
  useDisposal(geometry);
  return (
    <lineSegments key={geometry.uuid} geometry={geometry} frustumCulled={false}>
      <lineBasicMaterial
        color={plainColour(CANVAS_COLOURS[theme].body)}
        opacity={opacity}
        transparent
        depthWrite={false}
      />
    </lineSegments>
  );
}
