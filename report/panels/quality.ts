import { counted, grouped } from '../../shared/base/text.js';
import type { CellData } from '../../shared/output/report/data.js';
import { facts, h, having } from '../dom.js';
import type { Child } from '../dom.js';
import { amount } from '../format.js';
import type { Cells } from '../model/cells.js';
import type { Report } from '../model/report.js';

const CORRECTIONS: Record<CellData['correction'], string> = {
  strict: 'corrected for testing many cells at once and for small counts',
  fdr: 'corrected for testing many cells at once',
  none: 'not corrected for testing many cells at once',
};

/** What went into the run, what did not, and how to repeat it. */
export function qualitySection({ data: { run }, cells, flares }: Report): HTMLElement {
  const { inputs, columns, rows, cube, baseline, warnings, badRows, omitted, command } = run;
  const section = h(
    'section',
    h('h2', 'Data quality'),
    ...warnings.map((warning) => h('p.warning', warning)),
    facts({
      Rows: `${grouped(rows.counted)} of ${grouped(rows.total)} counted`,
      Dropped: list(rows.dropped),
      'First bad rows': list(badRows),
      Input: list(inputs),
      Columns: list(columns),
      Baseline: list(baseline),
      Cells:
        cube &&
        cells &&
        `${cells.data.space}; ${counted(cube.locations, 'location')} by ${counted(cells.clock.data.steps, cells.clock.unit)}`,
      'Cell values': cube && `mean ${amount(cube.mean)}, standard deviation ${amount(cube.deviation)}`,
      'Left out': list(omitted),
    }),
    h('h3', 'To repeat this run'),
    // In pieces, so that lines break between flags.
    h('pre', h('code', ...command.split(/(?<= )(?=--)/).map((part) => h('span', part)))),
    cells && h('h3', 'How to read this'),
    cells && h('p.note', howToRead(cells)),
    flares &&
      h(
        'p.note',
        "A flare is a circle and a run of steps with more events than expected (Kulldorff's scan statistic). " +
          'Its p-value allows for all the circles and runs that were tried.',
      ),
  );
  return having(section, { id: 'quality' });
}

function howToRead({ data: { baseline, correction }, locations: { noun } }: Cells): string {
  const place = `A place is a group of touching ${noun}s that are hot at 95% confidence at some time.`;
  return baseline
    ? `A ${noun} is hot when it and its neighbours have a larger share of the events than of the baseline, and cold when they have a smaller one ` +
        `(a likelihood ratio test, ${CORRECTIONS[correction]}). ${place} Its observed and expected events are those of its own hot ${noun}s or, if it is smaller than a neighbourhood, of its peak's.`
    : `A ${noun} is hot when it and its neighbours hold more than chance would put there, and cold when they hold less ` +
        `(Getis-Ord Gi*, ${CORRECTIONS[correction]}). ${place} Counts follow where people are, so a hot spot is not by itself a high risk.`;
}

function list(lines: string[]): Child {
  return lines.length > 0 && h('ul', ...lines.map((line) => h('li', line)));
}
