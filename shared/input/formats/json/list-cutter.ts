const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** Some text of a JSON document. Joined, the parts are the document. */
export interface Part {
  bytes: Buffer;
  /** For whole items of a list that lies in no other list: its number. Each such part but its first starts with a comma. */
  list?: number;
  /** How many items of that list came before. */
  itemsBefore: number;
}

/** Cuts a document's lists between their items, so that none need be parsed at once. It judges nothing. */
export class ListCutter {
  private isInText = false;
  private isEscaped = false;
  /** Of brackets and braces, from the list's own. It is 0 outside a list. */
  private depth = 0;
  private lists = 0;
  private commas = 0;
  private itemsBefore = 0;
  /** What is in no part yet. */
  private open: Uint8Array[] = [];

  /** The parts that this piece completes. */
  cut(piece: Uint8Array): Part[] {
    const parts: Part[] = [];
    let start = 0;
    let lastComma = -1;
    const endPart = (end: number, list?: number): void => {
      const bytes = Buffer.concat([...this.open.splice(0), piece.subarray(start, end)]);
      parts.push({ bytes, list, itemsBefore: this.itemsBefore });
      [start, lastComma, this.itemsBefore] = [end, -1, this.commas];
    };
    for (let at = 0; (at = this.nextMark(piece, at)) < piece.length; at++) {
      const byte = piece[at];
      if (this.depth === 0) {
        if (byte !== OPEN_LIST) continue;
        [this.depth, this.commas] = [1, 0];
        endPart(at + 1);
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        this.depth++;
      } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
        if (--this.depth === 0) endPart(at, this.lists++);
      } else if (byte === COMMA && this.depth === 1) {
        lastComma = at;
        this.commas++;
      }
    }
    if (this.depth === 0) endPart(piece.length);
    else if (lastComma >= 0) endPart(lastComma, this.lists);
    this.open.push(piece.subarray(start));
    return parts;
  }

  /** What is left at the end of a document that was cut short. */
  rest(): Part {
    return { bytes: Buffer.concat(this.open), itemsBefore: 0 };
  }

  /** The next bracket, brace or comma that is in no text. */
  private nextMark(piece: Uint8Array, at: number): number {
    let { isInText, isEscaped } = this;
    for (; at < piece.length; at++) {
      const byte = piece[at];
      if (isEscaped) isEscaped = false;
      else if (byte === QUOTE) isInText = !isInText;
      else if (isInText) isEscaped = byte === BACKSLASH;
      else if (byte === COMMA || byte >= OPEN_LIST) break;
    }
    this.isInText = isInText;
    this.isEscaped = isEscaped;
    return at;
  }
}
