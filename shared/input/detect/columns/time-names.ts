import { phraseOf, wordsOf } from './names.js';

const TIME_WORDS =
  /date|time|stamp|epoch|datum|zeit|fecha|hora|heure|tijd|yymmdd|дата|время|日[期付時]|[时時][间間]|일시|일자|날짜|\b(?:data|day|month|when|ts|dt|ds|tm|t|at|on|utc|unix|created|occurred|start|started)\b/;

export function suggestsTime(name: string): boolean {
  return TIME_WORDS.test(phraseOf(name));
}

/** Enough to take a number for a time: `start` is, and `start_station_id` is not. */
export function namesNumericTime(name: string): boolean {
  const words = wordsOf(name);
  const rest = words.filter(
    (word) => words.length === 1 || !/^(?:created|occurred|start|started)$/.test(word),
  );
  return suggestsTime(rest.join(' ')) && words.at(-1) !== 'id';
}

/** So plainly the event's time that failing to read it must not pass as having no time. */
export function promisesTime(name: string): boolean {
  return /\b(?:date|datetime|timestamp|datum|fecha)\b|^time$/.test(phraseOf(name));
}

/** What a date column and its clock column have in common: `crash` for CRASH DATE and CRASH TIME. */
export function timeSubjectOf(name: string): string {
  return wordsOf(name)
    .join('')
    .replace(/date|time|datum|(?:uhr)?zeit|fecha|hora|heure|hour|stunde|dt$|tm$/g, '');
}

/** The words for each part of a time, longer before shorter, in the languages whose words for a position are known. */
const PART_WORDS = {
  date: 'date|datum|fecha|data|дата|日期|(?:yy)?yymmdd|day|dt|ds',
  year: 'year|jahr|jaar|annee|anno|anio|ano|год|年份|年度|年|yyyy|yy|yr|an|y',
  month: 'month|monat|maand|mois|mese|mes|месяц|月份|月|mon|mth|mo|mm|m',
  day: 'day|tag|dag|jour|giorno|dia|день|число|日|date|dd|dy|d',
  clock: 'time|uhrzeit|zeit|horario|horaire|orario|tijdstip|tijd|время|[时時][间間刻]|hhmm(?:ss)?|hrmn|tm',
  hour: 'hour|stunde|heure|hora|ora|uur|час|小?[时時]|hh|hr',
  minute: 'minut(?:es?|os?|i)|minuut|минут[аы]|分[钟鐘]?|min|mi|mn|mm',
};
export type Part = keyof typeof PART_WORDS;

/** Words that say how a part is written, or only join others. */
const FILLER =
  /\b(?:of (?:the )?(?:day|month|year)|of|the|de[ls]?|della|d[aoiu]|van|id|num|number|n[or]|name|local|utc|gmt|24 ?(?:h|hrs?|hours?)?)\b/g;

/** A word of its own is tried first, and then one that is glued to the name's end or start. */
const PART_PATTERNS = new Map(
  Object.entries(PART_WORDS).map(([part, words]) => [
    part,
    [`(?<=^| )(?:${words})(?= |$)`, `(?:${words})$`, `^(?:${words})`].map(
      (pattern) => new RegExp(pattern, 'g'),
    ),
  ]),
);

/** The rest of a name that speaks of this part: `u` for UJAHR, and '' for `Hour of day`. Otherwise undefined. */
export function subjectOf(name: string, part: Part): string | undefined {
  const words = phraseOf(name).replace(FILLER, '').trim();
  const rests = PART_PATTERNS.get(part)?.map((pattern) => words.replace(pattern, ''));
  return rests?.find((rest) => rest !== words)?.replaceAll(' ', '');
}

/** Whether a name speaks of a time of day, or of an hour, and if so the rest of it. */
export function clockSubjectOf(name: string): string | undefined {
  return subjectOf(name, 'clock') ?? subjectOf(name, 'hour');
}

export function namesHalfOfDay(name: string): boolean {
  return /am ?(?:or )?pm\b|meridi[ae][nm]/.test(phraseOf(name));
}

/** The columns whose values the choice of a time may want, for a format that fetches each apart. */
export function mayHoldTime(names: readonly string[]): boolean[] {
  // The shortest words for a part end many names, so those need a year or an hour with the same subject.
  const subjects = (part: Part): (string | undefined)[] => names.map((name) => subjectOf(name, part));
  const [years, months, days, hours, minutes] = (['year', 'month', 'day', 'hour', 'minute'] as const).map(
    subjects,
  );
  const [ofYears, ofMonths, ofHours] = [years, months, hours].map(
    (all) => new Set(all.filter((each) => each !== undefined)),
  );
  const isDate = (subject?: string): boolean =>
    subject === '' || (subject !== undefined && ofYears.has(subject) && ofMonths.has(subject));
  return names.map(
    (name, column) =>
      suggestsTime(name) ||
      namesHalfOfDay(name) ||
      clockSubjectOf(name) !== undefined ||
      [years[column], months[column], days[column]].some(isDate) ||
      (minutes[column] !== undefined && ofHours.has(minutes[column])),
  );
}
