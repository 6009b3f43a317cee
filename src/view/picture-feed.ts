import {
  DataTexture,
  ExternalTexture,
  HalfFloatType,
  LinearFilter,
  RGBAFormat,
  type Texture,
} from 'three/webgpu';
import type { Backend, DeviceImage } from '../backend/backend.ts';
import type { Picture } from '../simulation/display/picture.ts';

export type ImageId = keyof Picture['images'];

export interface ShownPicture extends Omit<Picture, 'images'> {
  readonly layers: Readonly<
    Partial<Record<ImageId, { readonly texture: Texture; readonly width: number; readonly height: number }>>
  >;
}

/**
 * Hands pictures to the renderer as textures. On WebGPU the renderer samples the solver's own texture;
 * the CPU backend's half floats are uploaded.
 */
export class PictureFeed {
  readonly #backend: Backend;
  readonly #textures = new Map<DeviceImage, Texture>();
  readonly #listeners = new Set<() => void>();
  #shown: ShownPicture | undefined;
  #clearings = 0;

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** The same object for as long as only the textures' contents change. */
  readonly current = (): ShownPicture | undefined => this.#shown;

  /** Hears of every frame. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  async show({ images, ...rest }: Picture): Promise<void> {
    const [entries, clearings] = [Object.entries(images), this.#clearings];
    // With no words to wait for, the textures are in place before anything else can be submitted.
    const pending = entries.flatMap(([, image]) => (image.words ? [this.#backend.read(image.words)] : []));
    const contents = pending.length > 0 ? await Promise.all(pending) : [];
    if (clearings !== this.#clearings) return;

    const isNew =
      entries.length !== this.#textures.size || entries.some(([, image]) => !this.#textures.has(image));
    const layers = entries.map(([id, image], index) => {
      const texture = this.#textures.get(image) ?? textureFor(image);
      this.#textures.set(image, texture);
      if (texture instanceof DataTexture) {
        texture.image.data = new Uint16Array(contents[index]!.buffer);
        texture.needsUpdate = true;
      }
      return [id, { texture, width: image.width, height: image.height }] as const;
    });
    for (const image of this.#textures.keys())
      if (!Object.values(images).includes(image)) this.#textures.delete(image);

    const old = this.#shown;
    if (
      isNew ||
      old?.field !== rest.field ||
      old.sensor !== rest.sensor ||
      old.unit !== rest.unit ||
      old.selfScaled !== rest.selfScaled ||
      old.hasInterface !== rest.hasInterface ||
      JSON.stringify(old.space) !== JSON.stringify(rest.space) ||
      old.map.spacing !== rest.map.spacing
    ) {
      this.#shown = { ...rest, layers: Object.fromEntries(layers) };
    }
    for (const listener of this.#listeners) listener();
  }

  /** Shows nothing. `release` is called once the renderer has let go of the images. */
  clear(release?: () => void): void {
    this.#clearings++;
    this.#shown = undefined;
    this.#textures.clear();
    for (const listener of this.#listeners) listener();
    if (release) requestAnimationFrame(() => requestAnimationFrame(release));
  }
}

function textureFor({ texture: source, width, height }: DeviceImage): Texture {
  const texture: Texture = source
    ? Object.assign(new ExternalTexture(source), { image: { width, height } })
    : new DataTexture(null, width, height);
  return Object.assign(texture, {
    type: HalfFloatType,
    format: RGBAFormat,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    generateMipmaps: false,
    flipY: false,
  });
}
