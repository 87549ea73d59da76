import { COORDINATE_DECIMALS } from './records.js';

const PIECE_LENGTH = 256 * 1024;

/** A spreadsheet runs a cell that starts like a formula, unless it starts with an apostrophe. Plain numbers are safe. */
function textField(text: string): string {
  if (/^\w[\w :.-]*$/.test(text)) return text;
  const isFormula =
    /^\s*[=+\-@]|^[\t\r]/.test(text) &&
    !/^[-+]?[\d.]+(?:e[-+]?\d+)?(?:,[-+]?[\d.]+(?:e[-+]?\d+)?)*$/i.test(text);
  const safe = isFormula ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Joins many short texts into pieces that are worth a write. */
export function* inPieces<T>(
  items: Iterable<T>,
  textOf: (item: T) => string,
  before = '',
  after = '',
): Generator<string> {
  let piece = before;
  for (const item of items) {
    piece += textOf(item);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece + after;
}

type Field = string | number | null | undefined;

export function csvFile<Item, Column extends string>(
  columns: readonly Column[],
  items: Iterable<Item>,
  recordOf: (item: Item) => Partial<Record<Column, Field>>,
  header = `${columns.join(',')}\n`,
): Iterable<string> {
  const isCoordinate = columns.map((column) => column === 'lon' || column === 'lat');
  const lineOf = (item: Item): string => {
    const record = recordOf(item);
    let line = '';
    for (let index = 0; index < columns.length; index++) {
      const value: Field = record[columns[index]];
      if (index > 0) line += ',';
      if (typeof value === 'number') line += isCoordinate[index] ? value.toFixed(COORDINATE_DECIMALS) : value;
      else if (value) line += textField(value);
    }
    return `${line}\n`;
  };
  return inPieces(items, lineOf, header);
}
