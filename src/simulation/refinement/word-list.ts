/** A list of 32-bit words that grows as it is filled. A plain array would have to be converted before each upload. */
export class WordList {
  length = 0;
  #words = new Uint32Array(1024);

  get words(): Uint32Array {
    return this.#words.subarray(0, this.length);
  }

  /** Gives the word's index. */
  push(word: number): number {
    if (this.length === this.#words.length) {
      const longer = new Uint32Array(4 * this.length);
      longer.set(this.#words);
      this.#words = longer;
    }
    this.#words[this.length] = word;
    return this.length++;
  }
}
