/** Many lines as one string, which the engine searches far faster than a loop could search each. */
export class Haystack {
  readonly #text: string;
  /** Where each line begins, and last where one more would. */
  readonly #starts: Uint32Array;

  constructor(lines: readonly string[]) {
    this.#text = lines.join('\n');
    this.#starts = new Uint32Array(lines.length + 1);
    lines.forEach((line, index) => {
      this.#starts[index + 1] = (this.#starts[index] as number) + line.length + 1;
    });
  }

  /** The numbers of the lines that hold the needle. */
  linesWith(needle: string): number[] {
    const found: number[] = [];
    for (let at = needle ? this.#text.indexOf(needle) : -1; at >= 0; ) {
      const line = this.#lineAt(at);
      found.push(line);
      at = this.#text.indexOf(needle, this.#starts[line + 1]);
    }
    return found;
  }

  #lineAt(offset: number): number {
    let low = 0;
    for (let high = this.#starts.length - 1; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if ((this.#starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return low;
  }
}
