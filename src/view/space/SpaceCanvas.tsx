import { Canvas, useFrame, useThree } from '@react-three/fiber';
import {
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useState,
  type ReactNode,
  type Ref,
} from 'react';
import type { Object3D, WebGPURenderer } from 'three/webgpu';
import type { Scenario } from '../../scenario/schema.ts';
import type { BySide } from '../../simulation/comparison/sides.ts';
import type { MeshSummary } from '../../simulation/refinement/mesh-summary.ts';
import type { FlowCanvasHandle } from '../FlowCanvas.tsx';
import { sideOfPane, type PaneId } from '../panes.ts';
import type { PictureFeed } from '../picture-feed.ts';
import { CANVAS_SETTINGS, createRenderer, plainColour, type Surface } from '../renderer.ts';
import { CANVAS_COLOURS, type Theme } from '../theme.ts';
import { Painter, type SpacePaneView } from './painter.ts';
import { SpacePane, type Held } from './SpacePane.tsx';
import { TunnelFrame } from './TunnelFrame.tsx';

interface SceneProps {
  readonly feeds: Readonly<Record<PaneId, PictureFeed>>;
  readonly panes: readonly SpacePaneView[];
  readonly scenario: Scenario;
  readonly theme: Theme;
  readonly isSoftware: boolean;
  readonly isPlaying: boolean;
  readonly held?: Held;
  readonly meshes: BySide<MeshSummary>;
  /** Drawn over every pane, and left out of exported pictures. */
  readonly handles: Object3D;
  /** Hears when they have changed. Returns a function that stops listening. */
  onHandlesChange(listener: () => void): () => void;
  readonly ref?: Ref<FlowCanvasHandle>;
}

export function SpaceCanvas({ surface, ...scene }: SceneProps & { readonly surface: Surface }): ReactNode {
  return (
    <Canvas
      {...CANVAS_SETTINGS}
      dpr={1}
      gl={({ canvas }) => createRenderer(canvas, surface, { depth: true, antialias: !scene.isSoftware })}
    >
      <Scene {...scene} />
    </Canvas>
  );
}

function Scene({
  feeds,
  panes,
  scenario,
  theme,
  isSoftware,
  isPlaying,
  held,
  meshes,
  handles,
  onHandlesChange,
  ref,
}: SceneProps): ReactNode {
  const three = useThree((state) => state.get);
  const [painter] = useState(() => {
    const { gl, scene, invalidate } = three();
    return new Painter(gl as unknown as WebGPURenderer, scene, isSoftware, invalidate);
  });
  const background = useMemo(() => plainColour(CANVAS_COLOURS[theme].background), [theme]);

  useLayoutEffect(() => three().invalidate());
  useEffect(() => onHandlesChange(() => three().invalidate()), [onHandlesChange, three]);
  useEffect(() => () => painter.stop(), [painter]);
  useFrame(() => painter.paint(panes, background, isPlaying), 1);
  useImperativeHandle(ref, () => ({ capture: () => painter.capture(panes, background, handles) }));

  return (
    <>
      <TunnelFrame scenario={scenario} theme={theme} />
      {panes.map(({ id }) => (
        <SpacePane
          key={id}
          {...{ id, scenario, theme, held }}
          mesh={id === 'difference' ? undefined : meshes[sideOfPane(id)!]}
          feed={feeds[id]}
          settings={painter.settings[id]}
        />
      ))}
      <primitive object={handles} />
    </>
  );
}
