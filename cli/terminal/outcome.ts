import { counted, grouped, listed, percent } from '../../shared/base/text.js';
import type { Options } from '../../shared/options/options.js';
import { summaryText } from '../../shared/output/summary.js';
import type { Summary } from '../../shared/output/summary.js';
import { columnsChosen, droppedRows } from '../../shared/output/wording.js';
import { nameOf } from '../../shared/space/label.js';
import type { CellRecord, PlaceRecord, ZoneRecord } from '../../shared/statistics/record-types.js';
import { FLARE_COLUMNS } from './flare-columns.js';
import { POSITION } from './position-columns.js';
import { printable, table } from './table.js';
import type { Column } from './table.js';

const SHOWN_ROWS = 5;

const PLACE_COLUMNS: Column<PlaceRecord>[] = [
  { heading: '#', text: ({ rank }) => String(rank), isNumeric: true },
  ...POSITION,
  { heading: 'locations', text: ({ locations }) => grouped(locations), isNumeric: true },
  { heading: 'events', text: ({ events }) => grouped(events), isNumeric: true },
  { heading: 'share', text: ({ share }) => percent(share), isNumeric: true },
  { heading: 'peak z', text: ({ peak_z }) => peak_z.toFixed(2), isNumeric: true },
  { heading: 'at', text: ({ peak_time }) => peak_time },
  { heading: 'zone', text: ({ zone }) => zone },
];

const CELL_COLUMNS: Column<CellRecord>[] = [
  { heading: 'cell', text: (cell) => (cell.zone === undefined ? `${nameOf(cell)},${cell.t}` : cell.zone) },
  ...POSITION,
  { heading: 'start', text: ({ start }) => start },
  {
    heading: 'value',
    text: ({ value }) => (Number.isInteger(value) ? grouped(value) : value.toFixed(2)),
    isNumeric: true,
  },
  { heading: 'z', text: ({ z_score }) => z_score?.toFixed(2) ?? 'undefined', isNumeric: true },
];

const ZONE_COLUMNS: Column<ZoneRecord>[] = [
  { heading: 'zone', text: ({ zone }) => zone },
  { heading: 'count', text: ({ count }) => grouped(count), isNumeric: true },
  { heading: 'share', text: ({ share }) => percent(share ?? 0), isNumeric: true },
];

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

/** `location` is where the results are. */
export function printOutcome(summary: Summary, location: string, { json, quiet }: Options): void {
  if (json) process.stdout.write(summaryText(summary));
  else if (!quiet)
    console.log(
      [...findings(summary), accounts(summary, location)].map((lines) => lines.join('\n')).join('\n\n'),
    );
  printWarnings(summary.warnings);
}

function findings({ top, cube }: Summary): string[][] {
  const section = <Row>(title: string, rows: Row[], columns: Column<Row>[], total = 0): string[][] =>
    rows.length === 0
      ? []
      : [
          [
            total > SHOWN_ROWS ? `${title} (${SHOWN_ROWS} of ${grouped(total)})` : title,
            ...table(rows.slice(0, SHOWN_ROWS), columns),
          ],
        ];
  return [
    ...(cube?.hotPlaces === 0 ? [['No place is significantly hot.']] : []),
    ...section('Hot places', top.places, PLACE_COLUMNS, cube?.hotPlaces),
    ...section('Cold spots', top.coldPlaces, PLACE_COLUMNS, cube?.coldPlaces),
    ...(cube?.flares === 0 ? [['There is no flare.']] : []),
    ...section('Flares', top.flares ?? [], FLARE_COLUMNS, cube?.flares),
    ...section('Top cells', top.cells, CELL_COLUMNS),
    ...section('Top zones', top.zones, ZONE_COLUMNS),
  ];
}

function accounts({ inputs, rows, cube, options, files, omitted }: Summary, location: string): string[] {
  const dropped = droppedRows(rows);
  const period =
    cube?.firstStep && (cube.steps > 1 ? `, ${cube.firstStep} to ${cube.lastStep}` : `, ${cube.firstStep}`);
  const preset = options.preset === 'none' ? '' : ` (${options.preset} preset)`;
  return [
    `Columns  ${listed(
      [...new Set(inputs.map(({ layout }) => columnsChosen(layout)))].map((text, index) =>
        index > 0 ? `or ${text}` : text,
      ),
      3,
    )}`,
    `Rows     ${grouped(rows.counted)} of ${grouped(rows.total)} counted${dropped.length > 0 ? `; ${dropped.join(', ')}` : ''}`,
    ...(cube
      ? [
          `Cube     ${counted(cube.locations, 'location')} by ${counted(cube.steps, 'step')}${period}${preset}`,
        ]
      : []),
    ...omitted.map((note) => `Note     ${note}`),
    `Results  ${location}${files.includes('report.html') ? ' (the map is report.html)' : ''}`,
  ].map(printable);
}
