import { counted } from '../../shared/base/text.js';
import { againstUsual, pInWords } from '../../shared/output/wording.js';
import { h } from '../dom.js';
import type { Report } from '../model/report.js';
import type { Picked, State } from '../model/store.js';
import { isStreetPart } from '../model/streets.js';
import { aboutRates, aboutTop } from '../story/answers.js';
import { aboutFlares } from '../story/flares.js';
import { aboutPeaks } from '../story/peaks.js';
import { aboutStreets } from '../story/streets.js';
import { sureness, surenessOfFlares } from '../story/sureness.js';
import { againstExpected, type Mention, type Sentence } from '../story/words.js';
import { aboutZones } from '../story/zones.js';

/* The words of a picture that is seen without its page. All are of the layer that it shows. */

/** The run's headline, unless that is about another layer. */
export function findingOf(report: Report, state: State): string {
  const sentence = sentencesOf(report, state, (picked) => report.subject(picked).name).at(0);
  return sentence ? h('p', ...sentence).textContent : report.data.run.headline;
}

function sentencesOf(report: Report, { layer }: State, mention: Mention): Sentence[] {
  if (layer.ranks === 'top') return aboutTop(report, mention);
  if (isStreetPart(layer.shows)) return aboutStreets(report, mention, [layer.shows]);
  if (layer.shows === 'zone')
    return layer.ranks === 'rates' ? aboutRates(report) : aboutZones(report, mention);
  // A replay's flares are of many runs.
  if (report.data.replay) return [];
  if (layer.shows === 'flare') return aboutFlares(report, mention);
  if (!report.cells || !(report.flaresLead || report.streetsLead)) return [];
  return [...aboutPeaks(report, report.cells, mention), ['No place is significantly hot']];
}

/** The finding is of the whole period, even where the map is of one step. */
export function scopeOf({ cells, data: { run } }: Report): string {
  return [run.source, counted(run.events, 'event'), cells?.clock.period].filter(Boolean).join(' · ');
}

export function stepShown({ cells }: Report, { layer, frame }: State): string | undefined {
  if (!cells || frame === undefined || !layer.followsTime) return undefined;
  return `The map shows ${cells.clock.frameName(frame)}.`;
}

/** A line for each tagged flare, whose tag has no room for its dates. */
export function flareLines(report: Report, tagged: Picked[]): string[] {
  const { cells, flares } = report;
  if (!cells || !flares) return [];
  const ranks = new Set(tagged.flatMap(({ kind, index }) => (kind === 'flare' ? index : [])));
  return [...ranks]
    .sort((a, b) => a - b)
    .map((index) => {
      const { record, first, last } = flares.data.listed[index];
      const { observed, usual, p_value } = record;
      const figures =
        flares.noun === 'flare'
          ? `${cells.clock.spanName(first, last)}, ${againstUsual(record)}`
          : againstExpected(observed, usual, observed / usual);
      return `${index + 1}. ${report.subject({ kind: 'flare', index }).title}: ${figures} (${pInWords(p_value)})`;
    });
}

/** What the tags and the colours mean. */
export function notesOn(report: Report, state: State, tagged: Picked[]): (string | false | undefined)[] {
  const has = (kind: Picked['kind']): boolean => tagged.some((each) => each.kind === kind);
  const against = report.cells?.data.baseline ? 'the expected' : 'the average';
  const figure = stepShown(report, state) ? '' : `, with how many times ${against} each is`;
  const { shows, ranks } = state.layer;
  return [
    has('peak') && `Red tags rank the peaks${figure}.`,
    has('cold') && 'Blue tags rank the cold places.',
    (has('zone') || has('top')) && 'Tags rank the busiest.',
    isStreetPart(shows) && has(shows) && 'Tags rank the worst.',
    shows === 'flare' && surenessOfFlares(report),
    shows === 'cell' && !ranks && sureness(report),
  ];
}
