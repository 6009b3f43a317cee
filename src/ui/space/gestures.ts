import { DoubleSide, Mesh, MeshBasicMaterial } from 'three/webgpu';
import { distanceBetween } from '../../geometry/outline.ts';
import type { Point } from '../../geometry/shape.ts';
import { AXIS_NAMES } from '../../lbm/lattice.ts';
import { spaceOf } from '../../scenario/space-view.ts';
import type { Pixel } from '../../view/camera.ts';
import { geometryOf } from '../../view/space/body-geometry.ts';
import type { Viewpoint } from '../../view/space/orbit.ts';
import { painter } from '../mesh/painting.ts';
import { usePage, type ToolId } from '../state/page-store.ts';
import { currentScenario } from '../state/scenario-store.ts';
import { moveOrbit, useSpace } from '../state/space.ts';
import { placeInstrument } from '../tools/probe.ts';
import { brushRadius, CLICK_DISTANCE, insideDomain, type Touch } from '../tools/tool.ts';
import { addExtrusion, addSolid, extrusionOf } from './new-bodies.ts';
import { beginPainting } from '../tools/paint.ts';
import { beginSprinkling } from '../tools/sprinkle.ts';

/** One press in the 3D view. */
export interface SpaceGesture {
  move(pixel: Pixel): void;
  end?(): void;
  cancel?(): void;
}

interface Plane {
  readonly axis: number;
  readonly level: number;
}

const PLACED = { circle: 'sphere', box: 'box', line: 'cylinder', airfoil: 'wing' } as const;
/** In brush radii. A ball as thin as a line would be lost between the cells of a 3D grid. */
const BALL_SIZE = 6;
const BOTH_SIDES = new MeshBasicMaterial({ side: DoubleSide });

const between = (from: Pixel, to: Pixel): Pixel => [to[0] - from[0], to[1] - from[1]];

/** The nearest slice under a pixel, and the point on it. */
export function sliceUnder(pixel: Pixel, viewpoint: Viewpoint): (Plane & { point: Point }) | undefined {
  const { domain, view } = currentScenario();
  const eye = viewpoint.inWorld(viewpoint.camera.position);
  const hits = AXIS_NAMES.flatMap((name, axis) => {
    const level = (spaceOf(view).slices[name] ?? NaN) * domain.size[axis]!;
    const point = viewpoint.onPlane(pixel, axis, level);
    return point?.every((value, along) => value >= 0 && value <= domain.size[along]!)
      ? { axis, level, point }
      : [];
  });
  return hits.sort((a, b) => distanceBetween(a.point, eye) - distanceBetween(b.point, eye))[0];
}

/** Where there is no slice, tools work in the middle plane that faces the viewer. */
function workPlane(pixel: Pixel, viewpoint: Viewpoint): Plane {
  const axis = viewpoint.facingAxes[0]!;
  return sliceUnder(pixel, viewpoint) ?? { axis, level: currentScenario().domain.size[axis]! / 2 };
}

function selectUnder(pixel: Pixel, viewpoint: Viewpoint): void {
  const [{ bodies, domain }, caster] = [currentScenario(), viewpoint.caster(pixel)];
  const meshes = bodies.map((body) =>
    Object.assign(new Mesh(geometryOf(body, domain.size), BOTH_SIDES), { name: body.id }),
  );
  const id = caster.intersectObjects(meshes)[0]?.object.name;
  usePage.setState({ selection: id === undefined ? undefined : { list: 'bodies', id } });
}

export function panning(start: Pixel, viewpoint: Viewpoint): SpaceGesture {
  return { move: (pixel) => moveOrbit(viewpoint.panned(between(start, pixel))) };
}

/** A drag flies round the scene, whatever a click would do. */
function orbiting(start: Pixel, viewpoint: Viewpoint, click: () => void): SpaceGesture {
  let isDrag = false;
  return {
    move(pixel) {
      isDrag ||= distanceBetween(start, pixel) > CLICK_DISTANCE;
      if (isDrag) moveOrbit(viewpoint.turned(between(start, pixel)));
    },
    end: () => void (isDrag || click()),
  };
}

export function beginGesture(tool: ToolId, start: Pixel, viewpoint: Viewpoint): SpaceGesture {
  if (tool === 'pan') return panning(start, viewpoint);
  const { axis, level } = workPlane(start, viewpoint);
  const first = viewpoint.onPlane(start, axis, level);
  if (!first || tool === 'select') return orbiting(start, viewpoint, () => selectUnder(start, viewpoint));
  const pointAt = (pixel: Pixel): Point => insideDomain(viewpoint.onPlane(pixel, axis, level) ?? first);

  if (tool === 'probe') {
    const touchAt = (pixel: Pixel): Touch => ({
      pixel,
      point: pointAt(pixel),
      shift: false,
      reach: 0,
      time: 0,
    });
    const gesture = placeInstrument(touchAt(start));
    return { move: (pixel) => gesture.move([touchAt(pixel)]), end: gesture.end };
  }
  if (tool === 'sprinkle') {
    const drop = beginSprinkling();
    drop([pointAt(start)]);
    return { move: (pixel) => drop([pointAt(pixel)]) };
  }
  if (tool === 'paint') {
    const center = [...pointAt(start)];
    return orbiting(start, viewpoint, () =>
      beginPainting(center)({ kind: 'sphere', center, radius: BALL_SIZE * brushRadius() }),
    );
  }
  if (tool === 'brush' || tool === 'refine' || tool === 'coarsen') {
    const clear = (): void => useSpace.setState({ sketch: [] });
    useSpace.setState({ sketch: [pointAt(start)] });
    return {
      move: (pixel) => useSpace.setState(({ sketch }) => ({ sketch: [...sketch, pointAt(pixel)] })),
      end() {
        const { sketch } = useSpace.getState();
        if (tool === 'brush') addExtrusion(sketch, axis);
        else painter(tool)(extrusionOf(sketch, axis));
        clear();
      },
      cancel: clear,
    };
  }
  return orbiting(start, viewpoint, () => addSolid(PLACED[tool as keyof typeof PLACED], pointAt(start)));
}
