import { isUtf8 } from 'node:buffer';
import type { Options } from '../../options/options.js';
import { readRange } from '../../storage/read.js';
import type { Storage, StoredObject } from '../../storage/storage.js';
import { givenPairs, kindOfPairs, positionsAmong, runsTo360 } from '../columns/degrees.js';
import type { Pair } from '../columns/degrees.js';
import { Sample } from '../columns/sample.js';
import { DIGESTED_ROWS, digestOfRows } from '../copies.js';
import type { Inspected } from '../inspected.js';
import { partitionOf } from '../lake/partitions.js';
import { placeholdersAmong } from '../placeholders.js';
import { splitFields } from '../text/fields.js';
import { SAMPLE_BYTES } from '../text/inspect-text.js';
import { TEXT_SAMPLE_ROWS, sniff } from '../text/sniff.js';
import { rowPattern } from './row-pattern.js';

/*
 * Finding a small file's layout takes several times as long as counting it. A file that has another's header, and whose
 * first rows are all written like that one's, needs only its positions judged. The plain twin is to inspect it in full.
 */

/** Undefined for a file that must be inspected in full. `head` is its first 64 KB. */
export type Lender = (object: StoredObject, head: Buffer) => Inspected | undefined;

/** Undefined where the `model` is not plain enough to lend its layout. */
export async function lenderOf(
  storage: Storage,
  model: Inspected,
  options: Options,
): Promise<Lender | undefined> {
  const { source, start } = model;
  const { position, decimalMark } = source.columns;
  if (!('lon' in position) || options.crs !== undefined || !isPlain(model)) return undefined;
  const modelHead = await readRange(storage, source.object, 0, SAMPLE_BYTES);
  const { delimiter, header, rows } = sniff(modelHead, modelHead.length < SAMPLE_BYTES);
  const sample = new Sample(source.name, {
    names: header?.fields,
    rows: rows.map(({ fields }) => fields),
    delimiter,
  });
  const pattern = rowPattern(sample, source.columns, [position.lon, position.lat]);
  const folders = foldersNamedIn(source.object);
  const rule = position.placeholders && JSON.stringify(position.placeholders);
  const [lon, lat] = position.lon < position.lat ? [1, 2] : [2, 1];
  const numberOf = (text: string): number => parseFloat(decimalMark === '.' ? text : text.replace(',', '.'));

  const lend: Lender = (object, head) => {
    const isLike =
      head.subarray(0, start).equals(modelHead.subarray(0, start)) && foldersNamedIn(object) === folders;
    const matches = isLike ? matchRows(pattern, head, start) : undefined;
    if (!matches) return undefined;
    const pairs = givenPairs(matches.map((match): Pair => [numberOf(match[lon]), numberOf(match[lat])]));
    const placeholders = placeholdersAmong(positionsAmong(pairs));
    if (!placeholders || kindOfPairs(pairs) !== 'degrees' || runsTo360(pairs)) return undefined;
    // Under a box, no file has such a rule.
    const isSame = rule === undefined || rule === JSON.stringify(placeholders);
    const columns = isSame ? source.columns : { ...source.columns, position: { ...position, placeholders } };
    const firstRows = matches
      .slice(0, DIGESTED_ROWS)
      .map(([row]) => splitFields(row.replace(/\r?\n$/, ''), delimiter));
    return {
      ...model,
      source: { ...source, name: object.key, object, columns },
      end: object.size,
      storedBytes: object.size,
      rowBytes: matches.reduce((bytes, [row]) => bytes + row.length, 0) / matches.length,
      sampleDigest: digestOfRows(firstRows),
    };
  };
  // The model's own rows must be alike too.
  return lend(source.object, modelHead) && lend;
}

/** UTF-8 under a header, with a time in one column, one decimal mark, and nothing in doubt. */
function isPlain({ source: { format, columns }, cuts, details, hints, warnings }: Inspected): boolean {
  const { time, weight, where, decimalMark } = columns;
  return (
    format === 'text' &&
    cuts === 'anywhere' &&
    details.encoding === 'utf-8' &&
    details.header === true &&
    time !== undefined &&
    (time.month ?? time.clock) === undefined &&
    !hints.hasShortYears &&
    [weight ?? columns, ...where].every((each) => each.decimalMark === decimalMark) &&
    !columns.fixed &&
    warnings.length === 0
  );
}

function foldersNamedIn(object: StoredObject): string {
  return [...partitionOf(object).keys()].join('/');
}

/** The rows that a sample would have, if every one matches. */
function matchRows(pattern: RegExp, head: Buffer, start: number): RegExpExecArray[] | undefined {
  const lines = head.subarray(start, head.length < SAMPLE_BYTES ? undefined : head.lastIndexOf('\n') + 1);
  if (!isUtf8(lines)) return undefined;
  const text = lines.toString();
  const matches: RegExpExecArray[] = [];
  // A sample's first row is the header.
  for (pattern.lastIndex = 0; pattern.lastIndex < text.length && matches.length < TEXT_SAMPLE_ROWS - 1;) {
    const match = pattern.exec(text);
    if (!match) return undefined;
    matches.push(match);
  }
  return matches;
}
