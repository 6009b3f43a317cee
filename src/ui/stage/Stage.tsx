import { lazy, Suspense, useEffect, useRef, type ReactNode } from 'react';
import { entryOf } from '../../lbm/registry.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import type { Rectangle } from '../../view/camera.ts';
import { FlowCanvas } from '../../view/FlowCanvas.tsx';
import {
  domainOnCanvas,
  isSplit,
  LABEL_HEIGHT,
  overlapOf,
  sensorOfPane,
  type Pane,
} from '../../view/panes.ts';
import { Guard } from '../controls/Guard.tsx';
import { useLayout } from '../state/camera.ts';
import { notify, usePage } from '../state/page-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { TOOLS } from '../tools/index.ts';
import { FaceChips } from './FaceChips.tsx';
import { flowCanvas } from './flow-canvas.ts';
import { PaneOverlay } from './PaneOverlay.tsx';
import { listenToPointers } from './pointer-input.ts';
import { useDrawing } from './use-drawing.ts';

const PaneLabels = lazy(() => import('../compare/PaneLabels.tsx'));

/** The flow, and everything that is placed in its coordinates. */
export function Stage(): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const { camera, panes } = useLayout();
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const cursor = usePage((state) => entryOf(TOOLS, state.tool).cursor);
  const drawing = useDrawing();
  useEffect(() => listenToPointers(surface.current!), []);

  const domain = domainOnCanvas(camera, gridMapOf(scenario).extent);
  const split = isSplit(scenario);
  const visible = overlapOf(domain, panes[0]!.area);
  return (
    <div className="stage">
      <div
        className="surface"
        ref={surface}
        style={{ cursor }}
        role="img"
        aria-label={`The flow: ${scenario.title}`}
      >
        {drawing && (
          <Guard key={drawing.key} onError={reportCanvas}>
            <FlowCanvas
              ref={flowCanvas}
              surface={drawing}
              sharp={!drawing.isSoftware}
              feeds={drawing.feeds}
              panes={panes}
              scenario={scenario}
              camera={camera}
              theme={theme}
            />
          </Guard>
        )}
        <svg className="overlay" aria-hidden>
          {panes.map((pane) => (
            <PaneOverlay
              key={pane.id}
              pane={pane}
              camera={camera}
              area={split ? panes[0]!.area : undefined}
            />
          ))}
        </svg>
      </div>
      <FaceChips frame={split ? frameRound(panes, visible) : domain} />
      <Suspense>{split && <PaneLabels panes={panes} visible={visible} />}</Suspense>
    </div>
  );
}

/** `visible` is what the first pane shows of the domain. */
function frameRound(panes: readonly Pane[], visible: Rectangle): Rectangle {
  const [right = 0, down = 0] = [0, 1].map((axis) => Math.max(...panes.map(({ shift }) => shift[axis]!)));
  const { left, top, width, height } = visible;
  const labels = (sensorOfPane(panes[0]!.id) ? 2 : 1) * LABEL_HEIGHT;
  return { left, top: top - LABEL_HEIGHT, width: width + right, height: height + down + labels };
}

/** Without a renderer the rest of the page still works, measurements included. */
export function reportCanvas({ message }: Error): void {
  notify('The flow cannot be drawn', `Drawing needs WebGPU or WebGL2, and this browser refused: ${message}`);
}
