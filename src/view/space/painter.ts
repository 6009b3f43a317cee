import type { Color, Object3D, Scene, WebGPURenderer } from 'three/webgpu';
import { forEachPane, type Pane, type PaneId } from '../panes.ts';
import { MarchSettings } from './marching-materials.ts';
import type { Viewpoint } from './orbit.ts';
import { QUALITIES, QualityGovernor } from './quality.ts';

export interface SpacePaneView extends Pane {
  readonly viewpoint: Viewpoint;
}

/** A picture that has been still for this long is drawn once more, at the finest quality. */
const REST_MILLISECONDS = 600;

/** Draws each pane of a 3D view through its own camera, at the quality that the device keeps up with. */
export class Painter {
  readonly settings: Readonly<Record<PaneId, MarchSettings>> = forEachPane(() => new MarchSettings());
  readonly #renderer: WebGPURenderer;
  readonly #scene: Scene;
  readonly #governor: QualityGovernor;
  readonly #askForFrame: () => void;
  #restTimer = 0;
  #isAtRest = false;

  constructor(renderer: WebGPURenderer, scene: Scene, isSoftware: boolean, askForFrame: () => void) {
    [this.#renderer, this.#scene, this.#askForFrame] = [renderer, scene, askForFrame];
    this.#governor = new QualityGovernor(isSoftware);
  }

  /** A slow flow that `isPlaying` has long gaps between frames, which are no rest. */
  paint(panes: readonly SpacePaneView[], background: Color, isPlaying: boolean): void {
    const [isAtRest, start] = [this.#isAtRest, performance.now()];
    this.#isAtRest = false;
    this.#draw(panes, background, isAtRest ? 0 : this.#governor.level);
    this.stop();
    if (isAtRest) return;
    // A browser holds back the frame after next until this one has been drawn.
    requestAnimationFrame(() =>
      requestAnimationFrame(() => this.#governor.noteFrame((performance.now() - start) / 2)),
    );
    if (isPlaying || this.#governor.level === 0) return;
    this.#restTimer = window.setTimeout(() => {
      this.#isAtRest = true;
      this.#askForFrame();
    }, REST_MILLISECONDS);
  }

  capture(panes: readonly SpacePaneView[], background: Color, hidden: Object3D): HTMLCanvasElement {
    const { visible } = hidden;
    hidden.visible = false;
    this.#draw(panes, background, 0);
    hidden.visible = visible;
    if (visible) this.#askForFrame();
    return this.#renderer.domElement;
  }

  stop(): void {
    clearTimeout(this.#restTimer);
  }

  #draw(panes: readonly SpacePaneView[], background: Color, level: number): void {
    const [renderer, { pixels, stride }] = [this.#renderer, QUALITIES[level]!];
    renderer.setPixelRatio(pixels * Math.min(devicePixelRatio, 2));
    renderer.domElement.dataset.quality = String(level);
    renderer.setClearColor(background);
    const isAlone = panes.length === 1;
    renderer.autoClear = isAlone;
    renderer.setScissorTest(false);
    if (!isAlone) renderer.clear();
    renderer.setScissorTest(!isAlone);
    for (const { id, area, viewpoint } of panes) {
      this.settings[id].stride.value = stride;
      for (const other of panes) {
        const group = this.#scene.getObjectByName(other.id);
        if (group) group.visible = other.id === id;
      }
      renderer.setScissor(area.left, area.top, area.width, area.height);
      renderer.render(this.#scene, viewpoint.camera);
    }
  }
}
