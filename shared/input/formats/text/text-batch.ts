import { UNREADABLE, type DecimalMark } from '../../../base/decimal.js';
import { shortened } from '../../../base/text.js';
import type { DateOrder, OrderEvidence } from '../../../time/written-time.js';
import type { CodedColumn, RowDescription } from '../../events/batch.js';
import { ByCode } from '../by-code.js';
import type { Coding, ColumnBatch, Decoded } from '../column-batch.js';
import { FieldCodes } from '../field-codes.js';
import { DamagedData, type Selection } from '../format.js';
import type { Dialect } from './dialect.js';
import type { TextKernel } from './kernel/kernel.js';
import { LongRows } from './long-rows.js';
import { RowText } from './row-text.js';

const OTHER_HEADER =
  'a header with other columns starts here. Pass the files that were joined one by one, or their folder.';

/** The rows that the kernel has split. It marks as irregular each row in which it cannot decode a field. */
export class TextBatch implements ColumnBatch {
  length = 0;
  readonly decoded: Decoded;
  /** Those of the chunk so far. */
  lines = 0;
  readonly longRows: LongRows;

  private firstLine = 0;
  private readonly rowText: RowText;
  private readonly coders = new Map<number, FieldCodes>();
  /** The columns that are coded in this batch. */
  private readonly coded = new Set<number>();
  /** The rows of this batch that any pass found irregular, some of them twice. */
  private odd: number[] = [];
  /** Whether a row with a time must be an event. No header or blank row has one, but a title may. */
  private trustsTime = false;
  private hasPositions = false;
  /** Where there are no positions: whether a row with that landmark was an event, so that no later one is odd. */
  private readonly vouched = new ByCode(() => false);

  constructor(
    private readonly kernel: TextKernel,
    private readonly selection: Selection<Dialect>,
  ) {
    this.decoded = kernel.decoded;
    this.rowText = new RowText(kernel, selection);
    this.longRows = new LongRows(kernel, selection);
  }

  /** Takes the rows that the kernel has just split, and finds their fields. */
  next(rows: number): this {
    const { call, fields, irregular } = this.kernel;
    const { columns } = this.selection;
    this.length = rows;
    this.trustsTime = false;
    this.coded.clear();
    this.odd = [];
    this.countLines();
    irregular.fill(0, 0, rows);
    this.rowText.findPaddedQuotes(rows);
    columns.forEach((column, slot) =>
      call.locate(rows, slot, slot === 0 ? column : column - columns[slot - 1] - 1),
    );
    // A wrongly split row's fields are emptied, or another column's zone and date order would be taken for its own.
    for (const row of this.rowText.resplit.keys()) {
      for (const bounds of fields.slice(0, columns.length))
        bounds[2 * row + 1] = Math.min(bounds[2 * row], bounds[2 * row + 1]);
    }
    return this;
  }

  text(column: number, row: number): string {
    return this.rowText.field(row, column);
  }

  codes(column: number, { mostTexts }: Coding = {}): CodedColumn {
    const { rowText } = this;
    const coder = this.coders.get(column) ?? new FieldCodes(mostTexts);
    if (this.coded.has(column)) return coder;
    this.coders.set(column, coder);
    this.coded.add(column);
    coder.read(this.kernel.bytes, rowText.boundsOf(column), this.length, (row) =>
      rowText.resplit.has(row) ? '' : this.text(column, row),
    );
    for (const row of rowText.resplit.keys()) coder.set(row, this.text(column, row));
    return coder;
  }

  numbers(column: number, mark: DecimalMark, target: Float64Array): number[] {
    const { call, numbers } = this.kernel;
    const rows = call.listEveryRow(this.length);
    call.parseDecimals(rows, this.slotOf(column), mark.charCodeAt(0), numbers.byteOffset, false);
    target.set(numbers.subarray(0, this.length));
    return this.leftIn(target);
  }

  pairs(first: number, second: number, decimalMark: DecimalMark): number[] {
    const {
      call,
      decoded: { x, y },
    } = this.kernel;
    const [xSlot, ySlot, mark] = [this.slotOf(first), this.slotOf(second), decimalMark.charCodeAt(0)];
    const doubtful = call.parsePairs(this.length, xSlot, ySlot, mark, x.byteOffset, y.byteOffset);
    call.parseDecimals(doubtful, xSlot, mark, x.byteOffset, this.trustsTime);
    call.parseDecimals(doubtful, ySlot, mark, y.byteOffset, this.trustsTime);
    this.hasPositions = true;
    return this.leftIn(x, y);
  }

  points(column: number): number[] {
    const {
      call,
      decoded: { x, y },
    } = this.kernel;
    const slot = this.slotOf(column);
    const doubtful = call.parseBracketedPairs(this.length, slot, x.byteOffset, y.byteOffset);
    call.parsePoints(doubtful, slot, x.byteOffset, y.byteOffset, this.trustsTime);
    this.hasPositions = true;
    return this.leftIn(x);
  }

  times(column: number, order: DateOrder, votes: OrderEvidence): number[] {
    this.kernel.parseTimes(this.length, this.slotOf(column), order, votes);
    this.trustsTime = this.selection.reading.titles.length === 0;
    return this.leftIn(this.decoded.time);
  }

  clocks(column: number): number[] {
    this.kernel.call.parseClocks(this.length, this.slotOf(column));
    return this.leftIn(this.decoded.clock);
  }

  /** Without a position to give them away, blank rows, titles and headers are among those whose landmark is new. */
  oddRows(): number[] {
    if (!this.hasPositions) {
      const { irregular } = this.kernel;
      const landmark = this.codes(this.selection.landmarks[0]);
      const [{ codes }, vouched] = [landmark, this.vouched.of(landmark)];
      for (let row = 0; row < this.length; row++) if (!vouched[codes[row]]) irregular[row] = 1;
    }
    this.takeIrregular();
    return this.odd.toSorted((a, b) => a - b);
  }

  lacks(column: number, row: number): boolean {
    const bounds = this.rowText.boundsOf(column);
    return bounds[2 * row] > bounds[2 * row + 1];
  }

  isFiller(row: number, hasDate: boolean): boolean {
    if (this.rowText.isBlank(row)) return true;
    const kind = this.rowText.kindOfHeading(row, hasDate);
    if (kind === 'different') throw new DamagedData(OTHER_HEADER, this.lineOf(row));
    if (!kind && !this.hasPositions) {
      const landmark = this.codes(this.selection.landmarks[0]);
      const code = landmark.codes[row];
      // An empty one is also what a blank row has.
      this.vouched.of(landmark)[code] = landmark.texts[code] !== '';
    }
    return kind === 'repeated';
  }

  describe(row: number): RowDescription {
    const needed = this.selection.columns.findLast((column) => this.lacks(column, row));
    return {
      line: this.lineOf(row),
      text: shortened(this.rowText.asWritten(this.rowText.row(row)), 200),
      problem: needed === undefined ? undefined : `it has fewer than ${needed + 1} fields`,
    };
  }

  private slotOf(column: number): number {
    return this.selection.columns.indexOf(column);
  }

  /** The rows that the last pass left UNREADABLE in its `values`, or in its `others`. */
  private leftIn(values: Float64Array, others = values): number[] {
    for (const row of this.rowText.resplit.keys()) {
      values[row] = others[row] = UNREADABLE;
      this.kernel.irregular[row] = 1;
    }
    return this.takeIrregular().filter((row) => values[row] === UNREADABLE || others[row] === UNREADABLE);
  }

  /** Clears their marks, so that no later pass searches for them again. */
  private takeIrregular(): number[] {
    const { irregular } = this.kernel;
    const rows: number[] = [];
    irregular[this.length] = 1;
    // The search is quick over a long way, but slow to start.
    for (
      let row = 0;
      (row = irregular[row] ? row : irregular.indexOf(1, row)) < this.length;
      irregular[row++] = 0
    )
      rows.push(row);
    this.odd.push(...rows);
    return rows;
  }

  private lineOf(row: number): number {
    const { call, rowStarts } = this.kernel;
    return this.firstLine + call.countLineBreaks(rowStarts[0], rowStarts[row]);
  }

  private countLines(): void {
    const { call, rowStarts, rowEnds } = this.kernel;
    this.firstLine = this.lines;
    if (!call.hasQuotedBreak.value) {
      this.lines += this.length;
      return;
    }
    for (let row = 0; row < this.length; row++) {
      const lines = 1 + call.countLineBreaks(rowStarts[row], rowEnds[row]);
      if (lines > 1) this.longRows.note(row, this.lines, lines);
      this.lines += lines;
    }
  }
}
