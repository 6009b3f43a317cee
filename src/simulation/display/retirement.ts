export interface Disposable {
  destroy(): void;
}

/** Frees resources two frames late, when the renderer has let go of them. */
export class Retirement {
  #waiting: Disposable[][] = [[], []];

  add(...resources: (Disposable | undefined)[]): void {
    this.#waiting[1]!.push(...resources.filter((resource) => resource !== undefined));
  }

  nextFrame(): void {
    for (const resource of this.#waiting.shift()!) resource.destroy();
    this.#waiting.push([]);
  }

  destroy(): void {
    this.nextFrame();
    this.nextFrame();
  }
}
