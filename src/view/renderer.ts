import { Color, LinearSRGBColorSpace, PCFShadowMap, WebGPURenderer } from 'three/webgpu';

/**
 * Colours are mapped in the materials, and `flat` and `linear` spare the renderer a second pass to convert them.
 * The default `shadows` name a kind that the renderer warns about.
 */
export const CANVAS_SETTINGS = {
  flat: true,
  linear: true,
  shadows: { enabled: false, type: PCFShadowMap },
  frameloop: 'demand',
} as const;

export interface Surface {
  /** With one, the canvas draws through WebGPU from that device's textures; otherwise through WebGL2. */
  readonly device?: GPUDevice;
  /** Only for WebGL2. The loss of a device is its owner's to notice. */
  onContextLost(): void;
}

export function createRenderer(
  canvas: unknown,
  { device, onContextLost }: Surface,
  buffers: { readonly depth: boolean; readonly antialias: boolean },
): Promise<WebGPURenderer> {
  const target = { ...buffers, canvas: canvas as HTMLCanvasElement, alpha: false };
  const renderer = new WebGPURenderer(device ? { ...target, device } : { ...target, forceWebGL: true });
  if (device) {
    // three waits on `lost`, which would keep every renderer that there has been for as long as the device lives.
    Object.defineProperty(device, 'lost', { configurable: true, get: () => new Promise(() => undefined) });
  } else {
    target.canvas.addEventListener('webglcontextlost', onContextLost);
  }
  return renderer.init();
}

/** A CSS colour that reaches the canvas unchanged. */
export function plainColour(style: string): Color {
  return new Color().setStyle(style, LinearSRGBColorSpace);
}
