import { quoted } from '../../../base/text.js';
import { allBytes } from '../byte-stream.js';
import { DamagedData, type Format, type Inspection, type Selection } from '../format.js';
import { oneChunk, readRows, SAMPLE_RECORDS } from '../rows/read-rows.js';
import type { Row, Scalar } from '../rows/row-batch.js';
import { findHeader } from '../text/header.js';
import { checkWorkbook } from './check-workbook.js';
import { listSheets, rowsOf, type Sheet } from './sheets.js';

interface SheetReading extends Sheet {
  /** The first line below the titles and the header. */
  firstRow: number;
  /** The columns that seem to be formulas without values. */
  unsaved: number[];
}

const UNSAVED_CURE = 'Open the workbook in a spreadsheet, have it recalculate, and save it.';

/** Each sheet is a table. */
export const workbookFormat: Format<SheetReading> = {
  async inspect(stream) {
    const file = await allBytes(stream);
    const { hasUnsavedFormulas, ...sizes } = await checkWorkbook(stream.name, file);
    const tables: Inspection<SheetReading>[] = [];
    for (const sheet of await listSheets(file)) {
      tables.push({
        ...oneChunk(stream),
        ...sizes,
        ...(await inspectSheet(file, sheet, hasUnsavedFormulas)),
        name: `${stream.name}/${sheet.title}`,
        standsAlone: true,
        warnings: hasUnsavedFormulas
          ? [`${stream.name} has formulas that were saved without their values. ${UNSAVED_CURE}`]
          : [],
      });
    }
    return tables;
  },

  read(stream, selection, _chunk, consume) {
    const { reading, landmarks, names, amounts } = selection;
    // The header comes again where sheets were pasted together.
    const isHeader = ({ values }: Row): boolean =>
      landmarks.every((column) => Boolean(names[column]) && values[column] === names[column]);
    async function* rows(): AsyncGenerator<Row[]> {
      refuseUnsaved(selection);
      for await (const row of rowsOf(await allBytes(stream), reading, amounts))
        if (row.line >= reading.firstRow && !isHeader(row)) yield [row];
    }
    return readRows(rows(), selection, consume);
  },
};

async function inspectSheet(
  file: Buffer,
  sheet: Sheet,
  hasUnsavedFormulas: boolean,
): Promise<Pick<Inspection<SheetReading>, 'reading' | 'sample' | 'details'>> {
  const first: Row<Scalar>[] = [];
  for await (const row of rowsOf(file, sheet)) if (first.push(row) === SAMPLE_RECORDS) break;
  const width = Math.max(0, ...first.map(({ values }) => values.length));
  const columns = Array.from({ length: width }, (_, column) => column);
  const texts = first.map(({ values }) => columns.map((column) => String(values[column] ?? '')));
  const { hasHeader, firstRow } = findHeader(texts);
  const rows = texts.slice(firstRow);
  const isUnsaved = (column: number): boolean =>
    hasUnsavedFormulas && rows.every((row) => /^[0:]*$/.test(row[column]));
  return {
    reading: { ...sheet, firstRow: first.at(firstRow)?.line ?? 0, unsaved: columns.filter(isUnsaved) },
    sample: { names: hasHeader ? texts[firstRow - 1] : undefined, rows, isFrom1904: sheet.is1904 },
    details: { header: hasHeader, titleRows: firstRow - Number(hasHeader) },
  };
}

function refuseUnsaved({ reading, columns, names }: Selection<SheetReading>): void {
  const column = columns.find((each) => reading.unsaved.includes(each));
  if (column === undefined) return;
  throw new DamagedData(
    `column ${quoted(names[column] ?? String(column + 1))} seems to hold formulas that were saved without their values. ${UNSAVED_CURE}`,
  );
}
