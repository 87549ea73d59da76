import type { Alert } from '../analysis/alerts/alert.js';
import type { AlertKind, AlertRecord } from '../analysis/record-types.js';
import type { ReplaySummary } from '../analysis/summary.js';
import { grouped, shortened } from '../base/text.js';
import { LONGEST_NAME } from '../space/shapes.js';
import { DAY, isoDate, isoTime } from '../time/calendar.js';
import { saysWhere } from './place-words.js';
import { againstUsual } from './wording.js';

export type WordedAlert = Alert & { sentence: string };

/** No model is trusted beyond this. */
const RAREST_TOLD = 10_000;

const OPENINGS: Record<Exclude<AlertKind, 'data'>, string> = {
  new: 'A new flare',
  returned: 'A flare has returned',
  grown: 'A flare has grown',
  spread: 'A flare has spread',
  surge: 'A surge in the whole area',
  drop: 'A drop in the whole area',
};

export function withSentence(alert: Alert): WordedAlert {
  const { record, fault } = alert;
  const { kind, name, observed, usual, p_value } = record;
  const sentence =
    kind === 'data'
      ? `The file ${shortened(name ?? '', LONGEST_NAME)} ${fault}.`
      : `${record.group === undefined ? '' : `${shortened(record.group, LONGEST_NAME)}: `}${OPENINGS[kind]}${placeOf(record)}${timeOf(alert)}: ${againstUsual({ observed, usual: usual ?? 0 })}. ` +
        `Chance alone gives that in ${rarityOf(p_value ?? 1)}.`;
  return { ...alert, sentence };
}

export function summaryOfAlert(alert: Alert): AlertRecord & { sentence: string } {
  return { ...alert.record, sentence: withSentence(alert).sentence };
}

function rarityOf(p: number): string {
  return p * RAREST_TOLD < 1
    ? `fewer than 1 in ${grouped(RAREST_TOLD)} runs`
    : `about 1 in ${grouped(Number((1 / p).toPrecision(2)))} runs`;
}

function placeOf({ name, lon, lat }: AlertRecord): string {
  if (lon === null || lat === null) return '';
  const position = `${Math.abs(lat).toFixed(4)} ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lon).toFixed(4)} ${lon < 0 ? 'W' : 'E'}`;
  if (!name) return ` at ${position}`;
  return ` ${saysWhere(name) ? '' : 'at '}${shortened(name, LONGEST_NAME)} (${position})`;
}

/** Up to the end of the last step, which for weeks is six days after the record's `last`. */
function timeOf({ span, record: { first, last } }: Alert): string {
  const between = (from: string, to: string): string =>
    from === to ? `, on ${from}` : `, from ${from} to ${to}`;
  if (!span || first === null || last === null) return '';
  if (first.startsWith('day')) return between(first, last);
  const [from, to] = span;
  if (from % DAY === 0 && to % DAY === 0) return between(isoDate(from), isoDate(to - DAY));
  const minute = (time: number): string => isoTime(time).replace('T', ' ').slice(0, 16);
  return between(minute(from), minute(to));
}

export function levelAdvice({ steps, alertPForOneIn100: level }: ReplaySummary): string {
  if (level === null)
    return 'No --alert-p would have given as few as one alert in a hundred steps, since more than that are beyond doubt.';
  return `--alert-p ${level} would have given ${steps < 100 ? 'no alert' : 'at most one alert in a hundred steps'}.`;
}
