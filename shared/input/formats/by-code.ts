import type { CodedColumn } from '../events/batch.js';

/** Remembers something of each text of a coded column, for as long as its codes hold. */
export class ByCode<T> {
  private texts?: readonly string[];
  private known: T[] = [];

  /** `initial` gives the entry of a new text. */
  constructor(private readonly initial: (text: string) => T) {}

  /** An entry for each code, which the caller may set. */
  of({ texts }: CodedColumn): T[] {
    if (texts !== this.texts) [this.texts, this.known] = [texts, []];
    while (this.known.length < texts.length) this.known.push(this.initial(texts[this.known.length]));
    return this.known;
  }
}
