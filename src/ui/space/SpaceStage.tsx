import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { isSplit } from '../../view/panes.ts';
import { SpaceCanvas } from '../../view/space/SpaceCanvas.tsx';
import PaneLabels from '../compare/PaneLabels.tsx';
import { Guard } from '../controls/Guard.tsx';
import { flowCanvas } from '../stage/flow-canvas.ts';
import { reportCanvas } from '../stage/Stage.tsx';
import { useDrawing } from '../stage/use-drawing.ts';
import { offers } from '../state/embedding.ts';
import { useMesh } from '../state/mesh.ts';
import { chooseTool, usePage } from '../state/page-store.ts';
import { useRun } from '../state/run-store.ts';
import { useScenario } from '../state/scenario-store.ts';
import { useSpace } from '../state/space.ts';
import { BodyHandles } from './body-handles.ts';
import { Grips } from './Grips.tsx';
import { listenInSpace } from './pointer-input.ts';
import { SpaceOverlay } from './SpaceOverlay.tsx';
import { spaceTool } from './tools.ts';
import { useSpacePanes } from './viewpoints.ts';
import './space.css';

/** A 3D flow, and everything that is placed in its coordinates. */
export default function SpaceStage(): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const panes = useSpacePanes();
  const { viewpoint, area } = panes[0]!;
  const scenario = useScenario((state) => state.scenario);
  const theme = usePage((state) => state.theme);
  const cursor = usePage((state) => spaceTool(state.tool).cursor);
  const selection = usePage((state) => state.selection);
  const mode = useSpace((state) => state.mode);
  const drawing = useDrawing();
  const isPlaying = useRun((state) => state.playing);
  const meshes = { A: useMesh('A'), B: useMesh('B') };
  const [handles] = useState(() => new BodyHandles(viewpoint));

  const body =
    offers('tools') && selection?.list === 'bodies'
      ? scenario.bodies.find(({ id }) => id === selection.id)
      : undefined;
  const held = useMemo(() => body && { id: body.id, displacement: handles.displacement }, [body, handles]);
  useLayoutEffect(() => handles.hold(body, mode, viewpoint, scenario.domain.size[2]!));
  useEffect(() => listenInSpace(surface.current!, handles), [handles]);
  // The first drag in 3D should fly round, and not draw.
  useEffect(() => {
    const { tool } = usePage.getState();
    chooseTool('select');
    return () => chooseTool(tool);
  }, []);

  return (
    <div className="stage">
      <div
        className="surface"
        ref={surface}
        style={{ cursor }}
        role="img"
        aria-label={`The flow in 3D: ${scenario.title}`}
      >
        {drawing && (
          <Guard key={drawing.key} onError={reportCanvas}>
            <SpaceCanvas
              ref={flowCanvas}
              surface={drawing}
              isSoftware={drawing.isSoftware}
              feeds={drawing.feeds}
              handles={handles.object}
              onHandlesChange={handles.subscribe}
              {...{ panes, scenario, theme, isPlaying, held, meshes }}
            />
          </Guard>
        )}
        <svg className="overlay" aria-hidden>
          {panes.map((pane) => (
            <SpaceOverlay key={pane.id} pane={pane} />
          ))}
        </svg>
      </div>
      <Grips viewpoint={viewpoint} />
      {isSplit(scenario) && <PaneLabels panes={panes} visible={area} />}
    </div>
  );
}
