import { Canvas, useThree } from '@react-three/fiber';
import { useImperativeHandle, useLayoutEffect, useMemo, type ReactNode, type Ref } from 'react';
import type { OrthographicCamera } from 'three/webgpu';
import type { Scenario } from '../scenario/schema.ts';
import type { Camera } from './camera.ts';
import { PanePicture } from './PanePicture.tsx';
import { cameraIn, isSplit, type Pane, type PaneId } from './panes.ts';
import type { PictureFeed } from './picture-feed.ts';
import { CANVAS_SETTINGS, createRenderer, plainColour, type Surface } from './renderer.ts';
import { CANVAS_COLOURS, type Theme } from './theme.ts';

export interface FlowCanvasHandle {
  /** Draws now and returns the canvas, which must be copied before this task ends. */
  capture(): HTMLCanvasElement;
}

interface SceneProps {
  readonly feeds: Readonly<Record<PaneId, PictureFeed>>;
  readonly panes: readonly Pane[];
  readonly scenario: Scenario;
  readonly camera: Camera;
  readonly theme: Theme;
  readonly ref?: Ref<FlowCanvasHandle>;
}

export function FlowCanvas({
  surface,
  sharp,
  ...scene
}: SceneProps & { readonly surface: Surface; readonly sharp: boolean }): ReactNode {
  return (
    <Canvas
      {...CANVAS_SETTINGS}
      orthographic
      dpr={sharp ? [1, 2] : 1}
      camera={{ manual: true }}
      gl={({ canvas }) => createRenderer(canvas, surface, { depth: false, antialias: false })}
    >
      <Scene {...scene} />
    </Canvas>
  );
}

function Scene({ feeds, panes, scenario, camera, theme, ref }: SceneProps): ReactNode {
  const three = useThree((state) => state.get);
  const size = useThree((state) => state.size);
  const background = useMemo(() => plainColour(CANVAS_COLOURS[theme].background), [theme]);

  useLayoutEffect(() => three().invalidate());
  useLayoutEffect(() => {
    const pixels = { left: 0, right: size.width, top: 0, bottom: -size.height };
    Object.assign(three().camera as OrthographicCamera, pixels).updateProjectionMatrix();
  }, [size, three]);
  useImperativeHandle(ref, () => ({
    capture() {
      const state = three();
      state.gl.render(state.scene, state.camera);
      return state.gl.domElement;
    },
  }));

  return (
    <>
      <color attach="background" args={[background]} />
      {panes.map((pane) => (
        <PanePicture
          key={pane.id}
          id={pane.id}
          feed={feeds[pane.id]}
          scenario={scenario}
          camera={cameraIn(pane, camera)}
          bounds={isSplit(scenario) ? pane.area : { ...size, left: 0, top: 0 }}
          theme={theme}
        />
      ))}
    </>
  );
}
