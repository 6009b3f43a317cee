import { Canvas, useThree } from '@react-three/fiber';
import {
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
  type ReactNode,
  type Ref,
} from 'react';
import {
  Color,
  LinearSRGBColorSpace,
  PCFShadowMap,
  WebGPURenderer,
  type OrthographicCamera,
} from 'three/webgpu';
import type { Scenario } from '../scenario/schema.ts';
import { toPoint, type Camera } from './camera.ts';
import { colourScaleOf, type ColourScale } from './colour-scale.ts';
import { FieldMaterial } from './field-material.ts';
import type { PictureFeed, ShownPicture } from './picture-feed.ts';
import { polylineGeometry, PolylineMaterial, type LineStyle } from './polyline-material.ts';
import { CANVAS_COLOURS, type Theme } from './theme.ts';

export interface FlowCanvasHandle {
  /** Draws now and returns the canvas, which must be copied before this task ends. */
  capture(): HTMLCanvasElement;
}

interface SceneProps {
  readonly feed: PictureFeed;
  readonly scenario: Scenario;
  readonly camera: Camera;
  readonly theme: Theme;
  readonly ref?: Ref<FlowCanvasHandle>;
}

/** Cells larger than this, in pixels, would show under bilinear filtering. */
const LARGEST_PLAIN_CELL = 3.5;

/** The canvas's default names a kind of shadow that the renderer warns about. */
const NO_SHADOWS = { enabled: false, type: PCFShadowMap };

const LINE_STYLES = {
  streamlines: { width: 1.2, opacity: 0.75, longest: 0.3 },
  arrows: { width: 1.2, opacity: 0.8, longest: 0.5 },
  smoke: { width: 1.3, opacity: 0.85, longest: 0.04 },
  tracers: { width: 1.4, opacity: 0.8, longest: 0.5 },
} as const satisfies Record<string, LineStyle>;

/** With a `device`, draws through WebGPU from that device's textures; otherwise through WebGL2. */
export function FlowCanvas({
  device,
  sharp,
  ...scene
}: SceneProps & { readonly device?: GPUDevice; readonly sharp: boolean }): ReactNode {
  return (
    // Colours are mapped in the materials, and `flat linear` spares the renderer a second pass to convert them.
    <Canvas
      flat
      linear
      orthographic
      shadows={NO_SHADOWS}
      frameloop="demand"
      dpr={sharp ? [1, 2] : 1}
      camera={{ manual: true }}
      gl={({ canvas }) => {
        const target = { canvas: canvas as HTMLCanvasElement, antialias: false, depth: false, alpha: false };
        return new WebGPURenderer(device ? { ...target, device } : { ...target, forceWebGL: true }).init();
      }}
    >
      <Scene {...scene} />
    </Canvas>
  );
}

function Scene({ feed, scenario, camera, theme, ref }: SceneProps): ReactNode {
  const picture = useSyncExternalStore(feed.subscribe, feed.current);
  const three = useThree((state) => state.get);
  const size = useThree((state) => state.size);
  const width = scenario.domain.size[0]!;
  const field = picture?.field;
  const scale = useMemo(() => field && colourScaleOf(scenario, field, theme), [scenario, field, theme]);
  const background = useMemo(
    () => new Color().setStyle(CANVAS_COLOURS[theme].background, LinearSRGBColorSpace),
    [theme],
  );

  useEffect(() => feed.subscribe(() => three().invalidate()), [feed, three]);
  useLayoutEffect(() => three().invalidate());
  // The scene is measured in domain widths, so that single precision suits a domain of any size.
  useLayoutEffect(() => {
    const [left, top] = toPoint(camera, [0, 0]).map((value) => value / width);
    const [right, bottom] = toPoint(camera, [size.width, size.height]).map((value) => value / width);
    Object.assign(three().camera as OrthographicCamera, {
      left,
      right,
      top,
      bottom,
    }).updateProjectionMatrix();
  }, [camera, size, three, width]);
  useImperativeHandle(ref, () => ({
    capture() {
      const state = three();
      state.gl.render(state.scene, state.camera);
      return state.gl.domElement;
    },
  }));

  if (!picture || !scale) return <color attach="background" args={[background]} />;
  const pixel = 1 / (camera.scale * width);
  return (
    <>
      <color attach="background" args={[background]} />
      <FieldPlane
        picture={picture}
        scale={scale}
        smooth={picture.map.spacing * camera.scale > LARGEST_PLAIN_CELL}
      />
      {(Object.keys(LINE_STYLES) as (keyof typeof LINE_STYLES)[]).map(
        (id) =>
          picture.layers[id] && (
            <Polylines key={id} id={id} picture={picture} pixel={pixel} onDark={scale.isDark} />
          ),
      )}
    </>
  );
}

/** Frees a renderer's object when it is replaced or unmounted. */
function useDisposal(resource: { dispose(): void } | undefined): void {
  useEffect(() => () => resource?.dispose(), [resource]);
}

function FieldPlane({
  picture,
  scale,
  smooth,
}: {
  readonly picture: ShownPicture;
  readonly scale: ColourScale;
  readonly smooth: boolean;
}): ReactNode {
  const material = useMemo(
    () => new FieldMaterial(picture, scale.logarithmic, smooth),
    [picture, scale.logarithmic, smooth],
  );
  useDisposal(material);
  useDisposal(picture.layers.field?.texture);
  useDisposal(picture.layers.dye?.texture);
  useLayoutEffect(() => material.setScale(scale, picture.unit), [material, scale, picture.unit]);
  const height = picture.map.extent[1]! / picture.map.extent[0]!;
  return (
    <mesh material={material} position={[0.5, height / 2, 0]} scale={[1, height, 1]} frustumCulled={false}>
      <planeGeometry />
    </mesh>
  );
}

interface PolylinesProps {
  readonly id: keyof typeof LINE_STYLES;
  readonly picture: ShownPicture;
  readonly pixel: number;
  readonly onDark: boolean;
}

function Polylines({ id, picture, pixel, onDark }: PolylinesProps): ReactNode {
  const image = picture.layers[id]!;
  const geometry = useMemo(() => polylineGeometry(image), [image]);
  const material = useMemo(() => new PolylineMaterial(image, picture, LINE_STYLES[id]), [id, image, picture]);
  useDisposal(geometry);
  useDisposal(material);
  useDisposal(image.texture);
  useLayoutEffect(() => material.setLook(pixel, onDark), [material, pixel, onDark]);
  return <mesh geometry={geometry} material={material} frustumCulled={false} />;
}
