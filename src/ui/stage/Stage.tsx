import { Component, useEffect, useRef, type ReactNode } from 'react';
import { WebGpuBackend } from '../../backend/webgpu/webgpu-backend.ts';
import { entryOf } from '../../lbm/registry.ts';
import { gridMapOf } from '../../scenario/grid.ts';
import { toPixel } from '../../view/camera.ts';
import { FlowCanvas } from '../../view/FlowCanvas.tsx';
import { flowCanvas } from '../runtime/screenshot.ts';
import { useCamera } from '../state/camera.ts';
import { notify, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { TOOLS } from '../tools/index.ts';
import { FailureMark, ForceArrows, Instruments, SelectionHandles, ToolPreview } from './Annotations.tsx';
import { Bodies } from './Bodies.tsx';
import { FaceChips, FaceEdges } from './FaceChips.tsx';
import { listenToPointers } from './pointer-input.ts';

/** The flow, and everything that is placed in its coordinates. */
export function Stage(): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const camera = useCamera();
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const cursor = usePage((state) => entryOf(TOOLS, state.tool).cursor);
  const runner = useRun((state) => state.runner);
  useEffect(() => listenToPointers(surface.current!), []);

  const backend = runner?.choice.backend;
  const [width = 1, height = 1] = gridMapOf(scenario).extent;
  const [x, y] = toPixel(camera, [0, height]);
  return (
    <div className="stage">
      <div
        className="surface"
        ref={surface}
        style={{ cursor }}
        role="img"
        aria-label={`The flow: ${scenario.title}`}
      >
        {runner && (
          <CanvasGuard>
            <FlowCanvas
              ref={flowCanvas}
              device={backend instanceof WebGpuBackend ? backend.device : undefined}
              sharp={!backend?.info.software}
              feed={runner.feed}
              scenario={scenario}
              camera={camera}
              theme={theme}
            />
          </CanvasGuard>
        )}
        <svg className="overlay" aria-hidden>
          <clipPath id="domain">
            <rect x={x} y={y} width={width * camera.scale} height={height * camera.scale} />
          </clipPath>
          <rect
            data-testid="domain"
            x={x}
            y={y}
            width={width * camera.scale}
            height={height * camera.scale}
            fill="none"
          />
          <g clipPath="url(#domain)">
            <Bodies camera={camera} />
          </g>
          <FaceEdges camera={camera} />
          <ForceArrows camera={camera} />
          <Instruments camera={camera} />
          <SelectionHandles camera={camera} />
          <ToolPreview camera={camera} />
          <FailureMark camera={camera} />
        </svg>
      </div>
      <FaceChips camera={camera} />
    </div>
  );
}

/** Without a renderer the rest of the page still works, measurements included. */
class CanvasGuard extends Component<{ readonly children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(error: Error): void {
    notify(
      'The flow cannot be drawn',
      `Drawing needs WebGPU or WebGL2, and this browser refused: ${error.message}`,
    );
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children;
  }
}
