import { useMemo, useSyncExternalStore } from 'react';
import type { Point } from '../../geometry/shape.ts';
import { spaceOf, type Orbit } from '../../scenario/space-view.ts';
import type { Rectangle } from '../../view/camera.ts';
import { layOutPanes, panesOf, type PaneId } from '../../view/panes.ts';
import { Viewpoint } from '../../view/space/orbit.ts';
import type { SpacePaneView } from '../../view/space/painter.ts';
import { usePage } from '../state/page-store.ts';
import { currentScenario, useScenario } from '../state/scenario-store.ts';
import { currentOrbit, useSpace } from '../state/space.ts';

/** Seen from an angle, a box is nearer to square than its side is. */
function layOut(
  ids: readonly PaneId[],
  free: Rectangle,
  size: Point,
  orbit: Orbit,
  width: number,
  height: number,
): SpacePaneView[] {
  const outline = [size[0]! + size[2]! / 2, size[1]! + size[0]! / 3];
  return layOutPanes(ids, free, outline, Infinity).map((pane) => ({
    ...pane,
    viewpoint: new Viewpoint(orbit, size, pane.area, { width, height }),
  }));
}

export function currentSpacePanes(): SpacePaneView[] {
  const scenario = currentScenario();
  return layOut(
    panesOf(scenario),
    usePage.getState().freeArea,
    scenario.domain.size,
    currentOrbit(),
    innerWidth,
    innerHeight,
  );
}

function onResize(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function useSpacePanes(): readonly SpacePaneView[] {
  const free = usePage((state) => state.freeArea);
  const ids = useScenario(({ scenario }) => panesOf(scenario));
  const size = useScenario(({ scenario }) => scenario.domain.size);
  const stored = useScenario(({ scenario }) => spaceOf(scenario.view).camera);
  const orbit = useSpace((state) => state.orbit) ?? stored;
  const width = useSyncExternalStore(onResize, () => innerWidth);
  const height = useSyncExternalStore(onResize, () => innerHeight);
  return useMemo(
    () => layOut(ids, free, size, orbit, width, height),
    [ids, free, size, orbit, width, height],
  );
}
