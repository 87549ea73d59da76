import { HOUR } from './calendar.js';

/** The abbreviations of time zones that have one meaning, by their hours ahead of UTC. */
const PLAIN: [hours: number, abbreviations: string][] = [
  [-10, 'HST'],
  [-9, 'AKST HDT'],
  [-8, 'AKDT'],
  [-7, 'MST PDT'],
  [-6, 'MDT'],
  [-5, 'EST COT PET'],
  [-4, 'EDT CLT VET'],
  [-3.5, 'NST'],
  [-3, 'ADT ART BRT CLST'],
  [-2.5, 'NDT'],
  [-2, 'BRST'],
  [0, 'Z UT UTC GMT WET'],
  [1, 'CET MET MEZ WAT WEST'],
  [2, 'CEST MEST MESZ CAT EET SAST'],
  [3, 'EAT EEST IDT MSK TRT'],
  [5, 'PKT'],
  [5.75, 'NPT'],
  [7, 'ICT WIB'],
  [8, 'AWST HKT MYT PHT SGT WITA'],
  [9, 'JST KST WIT'],
  [9.5, 'ACST'],
  [10, 'AEST CHST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];

interface Meaning {
  hours: number;
  place: string;
  /** The values of `--timezone` that show it to be meant. */
  zones: RegExp;
}

const NORTH_AMERICA = {
  place: 'North America',
  zones: /^(?:America\/(?!Havana)|US\/|Canada\/|Mexico\/|[ECMP]ST\d)/i,
};
const CUBA = { place: 'Cuba', zones: /Havana|Cuba/i };

/** The usual meaning comes first. */
const AMBIGUOUS: Record<string, Meaning[] | undefined> = {
  AST: [
    { hours: -4, ...NORTH_AMERICA },
    { hours: 3, place: 'Arabia', zones: /Riyadh|Baghdad|Kuwait|Bahrain|Qatar|Aden/i },
  ],
  BST: [
    { hours: 1, place: 'Britain', zones: /^(?:Europe\/|GB)/i },
    { hours: 6, place: 'Bangladesh', zones: /Dhaka|Dacca/i },
  ],
  CDT: [
    { hours: -5, ...NORTH_AMERICA },
    { hours: -4, ...CUBA },
  ],
  CST: [
    { hours: -6, ...NORTH_AMERICA },
    { hours: 8, place: 'China', zones: /Shanghai|Chongqing|Chungking|Harbin|Taipei|Maca[ou]|^(?:PRC|ROC)$/i },
    { hours: -5, ...CUBA },
  ],
  IST: [
    { hours: 5.5, place: 'India', zones: /Kolkata|Calcutta|Colombo/i },
    { hours: 2, place: 'Israel', zones: /Jerusalem|Tel_Aviv|Israel/i },
    { hours: 1, place: 'Ireland', zones: /Dublin|Eire/i },
  ],
  PST: [
    { hours: -8, ...NORTH_AMERICA },
    { hours: 8, place: 'the Philippines', zones: /Manila/i },
  ],
};

const PLAIN_HOURS = new Map(
  PLAIN.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
);

/** Seconds ahead of UTC, for an abbreviation in capitals. `isGuess` where `timezone` does not settle its meaning. */
export function offsetOf(
  abbreviation: string,
  timezone = '',
): { offset: number; isGuess: boolean } | undefined {
  const meanings = AMBIGUOUS[abbreviation];
  const meant = meanings?.find(({ zones }) => zones.test(timezone));
  const hours = (meant ?? meanings?.[0])?.hours ?? PLAIN_HOURS.get(abbreviation);
  return hours === undefined
    ? undefined
    : { offset: hours * HOUR, isGuess: meanings !== undefined && !meant };
}

/** As "BST may mean UTC+1 (Britain) or UTC+6 (Bangladesh)". */
export function meaningsOf(abbreviation: string): string {
  const meanings = (AMBIGUOUS[abbreviation] ?? []).map(
    ({ hours, place }) => `UTC${hours < 0 ? '−' : '+'}${Math.abs(hours)} (${place})`,
  );
  return `${abbreviation} may mean ${meanings.join(' or ')}`;
}
