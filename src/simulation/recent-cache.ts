/**
 * For what is worked out from a part of a scenario. A plain `WeakMap` would keep it as long as the undo history keeps
 * that part, so this also forgets what has not been asked for lately.
 */
export class RecentCache<Key extends object, Value> {
  readonly #room: number;
  #young = new WeakMap<Key, Value>();
  #old = new WeakMap<Key, Value>();
  #youngCount = 0;

  /** As many keys as `room` can be in use together. */
  constructor(room = 4) {
    this.#room = room;
  }

  get(key: Key): Value | undefined {
    const value = this.#young.get(key) ?? this.#old.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  set(key: Key, value: Value): void {
    if (!this.#young.has(key)) {
      this.age(this.#room);
      this.#youngCount++;
    }
    this.#young.set(key, value);
  }

  /** With a room of `Infinity`, the owner calls this between its passes over the keys, with the room that they need. */
  age(room: number): void {
    if (this.#youngCount >= room)
      [this.#old, this.#young, this.#youngCount] = [this.#young, new WeakMap(), 0];
  }
}
