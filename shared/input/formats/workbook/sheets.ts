import { readXlsx, streamXlsxRows } from 'hucre/xlsx';
import type { CellValue } from 'hucre/xlsx';
import { messageOf } from '../../../base/errors.js';
import { shortened } from '../../../base/text.js';
import { isoTime } from '../../../time/calendar.js';
import { DamagedData } from '../format.js';
import type { Row, Scalar } from '../rows/row-batch.js';
import { cellNotesOf } from './cell-notes.js';

export interface Sheet {
  title: string;
  /** Whether the workbook counts days from 1904, as Excel for the Mac once did. */
  is1904: boolean;
}

function damaged(error: unknown): DamagedData {
  const cause = shortened(messageOf(error), 120);
  return new DamagedData(
    `the workbook cannot be read (${cause}). Open it in a spreadsheet, and save it again.`,
  );
}

export async function listSheets(file: Buffer): Promise<Sheet[]> {
  const titles: string[] = [];
  const noteOnly = ({ name }: { name: string }): boolean => {
    titles.push(name);
    return false;
  };
  try {
    const { dateSystem } = await readXlsx(file, { sheets: noteOnly });
    return titles.map((title) => ({ title, is1904: dateSystem === '1904' }));
  } catch (error) {
    throw damaged(error);
  }
}

/**
 * The rows that are not blank, each with the values of the merged cells that reach into it, except in the columns of
 * `amounts`. Their lines count from 0 at the top of the sheet.
 */
export async function* rowsOf(
  file: Buffer,
  { title, is1904 }: Sheet,
  amounts: number[] = [],
): AsyncGenerator<Row<Scalar>> {
  const dayZero = is1904 ? '1904-01-01' : '1899-12-31';
  try {
    const { merged, empty } = await cellNotesOf(file, title);
    const above = new Map<number, { value: Scalar; last: number }>();
    let next = 0;
    for await (const { index, values: cells } of streamXlsxRows(file, { sheet: title })) {
      const values = cells.map((cell) => valueOf(cell, dayZero));
      for (const column of empty.get(index) ?? []) values[column] = '';
      for (; next < merged.length && merged[next].first <= index; next++) {
        const { column, first, last } = merged[next];
        above.set(column, { value: first === index ? (values[column] ?? '') : '', last });
      }
      if (values.every((value) => value === '')) continue;
      for (const [column, { value, last }] of above)
        if (index <= last && value !== '' && !amounts.includes(column)) values[column] = value;
      yield { line: index, values: values.slice(0, values.findLastIndex((value) => value !== '') + 1) };
    }
  } catch (error) {
    // The library lists a sheet that is only a chart, and then finds no cells for it.
    if (messageOf(error).includes('missing worksheet file')) return;
    throw damaged(error);
  }
}

/** A cell that is formatted as a date or a time becomes text, to the nearest second as a spreadsheet shows it. */
function valueOf(cell: CellValue, dayZero: string): Scalar {
  if (typeof cell === 'number') return cell;
  if (!(cell instanceof Date)) return String(cell ?? '').trim();
  if (Number.isNaN(cell.getTime())) return 'out of range';
  const [day, clock] = isoTime(Math.round(cell.getTime() / 1000)).split(/[T ]/);
  return day === dayZero ? clock : clock === '00:00:00' ? day : `${day} ${clock}`;
}
