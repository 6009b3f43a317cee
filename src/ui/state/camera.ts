import { useMemo } from 'react';
import { gridMapOf } from '../../scenario/grid.ts';
import { cameraFor, reframe, type Camera, type Pixel } from '../../view/camera.ts';
import { usePage } from './page-store.ts';
import { currentScenario, useScenario } from './scenario-store.ts';

export function currentCamera(): Camera {
  const { framing, freeArea } = usePage.getState();
  return cameraFor(framing, freeArea, gridMapOf(currentScenario()).extent);
}

export function useCamera(): Camera {
  const framing = usePage((state) => state.framing);
  const freeArea = usePage((state) => state.freeArea);
  const width = useScenario(({ scenario }) => gridMapOf(scenario).extent[0]!);
  const height = useScenario(({ scenario }) => gridMapOf(scenario).extent[1]!);
  return useMemo(() => cameraFor(framing, freeArea, [width, height]), [framing, freeArea, width, height]);
}

export function moveCamera(from: Pixel, to: Pixel, zoomFactor = 1): void {
  const { framing, freeArea } = usePage.getState();
  usePage.setState({
    framing: reframe(framing, freeArea, gridMapOf(currentScenario()).extent, from, to, zoomFactor),
  });
}

export function zoomBy(factor: number): void {
  const { left, top, width, height } = usePage.getState().freeArea;
  const middle: Pixel = [left + width / 2, top + height / 2];
  moveCamera(middle, middle, factor);
}
