import { lazy, Suspense, type ReactNode } from 'react';
import { gridMapOf } from '../../scenario/grid.ts';
import { isRefined } from '../../scenario/refinement.ts';
import { toPixel, type Camera, type Rectangle } from '../../view/camera.ts';
import { domainOnCanvas, overlapOf, PANE_GAP, sideOfPane, type Pane } from '../../view/panes.ts';
import { useScenario } from '../state/scenario-store.ts';
import { FailureMark, ForceArrows, Instruments, SelectionHandles, ToolPreview } from './Annotations.tsx';
import { Bodies } from './Bodies.tsx';
import { FaceEdges } from './FaceChips.tsx';

const BlockOutlines = lazy(() => import('../mesh/BlockOutlines.tsx'));
const WallMarks = lazy(() => import('../walls/WallMarks.tsx'));
const VortexMarks = lazy(() => import('../vortices/VortexMarks.tsx'));

interface Props {
  readonly pane: Pane;
  /** The first pane's camera and, beside other panes, its area. The whole overlay is then shifted to its own pane. */
  readonly camera: Camera;
  readonly area?: Rectangle;
}

function boxOf({ left, top, width, height }: Rectangle, margin = 0): Record<string, number> {
  return { x: left - margin, y: top - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** What is drawn over one pane's picture. */
export function PaneOverlay({ pane: { id, shift }, camera, area }: Props): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const domain = domainOnCanvas(camera, gridMapOf(scenario).extent);
  const side = sideOfPane(id);
  return (
    <g transform={`translate(${shift.join(' ')})`}>
      <clipPath id={`domain-${id}`}>
        <rect {...boxOf(area ? overlapOf(domain, area) : domain)} />
      </clipPath>
      <clipPath id={`pane-${id}`}>{area && <rect {...boxOf(area, PANE_GAP / 3)} />}</clipPath>
      <rect data-testid={id === 'A' ? 'domain' : `domain-${id}`} {...boxOf(domain)} fill="none" />
      <g clipPath={`url(#domain-${id})`}>
        <Suspense>
          {side && isRefined(scenario) && scenario.view.blocks !== false && (
            <BlockOutlines camera={camera} side={side} />
          )}
        </Suspense>
        <Bodies camera={camera} />
      </g>
      <g clipPath={area && `url(#pane-${id})`}>
        <FaceEdges camera={camera} />
        {side && <ForceArrows camera={camera} side={side} />}
        <Suspense>{side && scenario.view.vortices && <VortexMarks camera={camera} side={side} />}</Suspense>
        <Suspense>
          {side && (scenario.view.reattachment || scenario.view.plot === 'wall') && (
            <WallMarks side={side} toPixel={(point) => toPixel(camera, point)} />
          )}
        </Suspense>
        <Instruments camera={camera} />
        <SelectionHandles camera={camera} />
        <ToolPreview camera={camera} />
      </g>
      {side && <FailureMark camera={camera} side={side} within={area} />}
    </g>
  );
}
