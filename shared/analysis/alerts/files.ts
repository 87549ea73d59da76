import { sumOf } from '../../base/sum.js';
import { counted } from '../../base/text.js';
import type { RowTally } from '../../counts/row-tally.js';
import type { Span } from '../../time/axis.js';
import { sixDigits } from '../records.js';
import { droppedRows } from '../rows.js';
import type { Found } from './alert.js';
import type { SeenFile } from './watch.js';

/** One file of a run. It has no `rows` if it was not read. */
export interface FileAccount {
  name: string;
  rows?: RowTally;
}

/** A file has lost far more than the others at so many times their odds, and this share of what they keep. */
const FAR_MORE = { odds: 5, share: 0.1 };
/** And chance must not explain it, in deviations. */
const CLEAR = 4;
/** A filter or a box may well keep none of a few rows. It is a fault where so many were due. */
const LEAST_DUE = 5;

/** Tells the new files that added no event to the `period`, or lost far more of their rows than the others. */
export function followFiles(
  accounts: FileAccount[],
  earlier: SeenFile[],
  period: Span = [-Infinity, Infinity],
): { alerts: Found[]; files: SeenFile[] } {
  const before = byPresentName(earlier, accounts);
  const files = accounts.map(({ name, rows }): SeenFile => [
    name,
    rows ? rows.total - rows.outsideTime : 0,
    rows?.placed ?? 0,
    rows?.earliest ?? 0,
  ]);
  const [allRows, allKept] = [sumOf(files.map(([, rows]) => rows)), sumOf(files.map(([, , kept]) => kept))];
  const news = accounts.flatMap((account, at) => {
    const [name, rows, kept, earliest] = files[at];
    const old = before.get(name);
    if (old?.join() === files[at].join()) return [];
    // A file that has only gained rows is judged by those.
    const [, oldRows = 0, oldKept = 0, oldEarliest] = old ?? [];
    const isLonger = oldEarliest === earliest && rows > oldRows && kept >= oldKept;
    return { ...account, offered: rows - (isLonger ? oldRows : 0), kept: kept - (isLonger ? oldKept : 0) };
  });
  const reaches = ({ rows, kept }: (typeof news)[number]): boolean =>
    kept > 0 && rows !== undefined && rows.latest >= period[0] && rows.earliest < period[1];
  const isFed = news.some(reaches);

  const alerts = news.flatMap((file): Found | [] => {
    const { name, rows, offered, kept } = file;
    const usualShare = allRows > offered ? (allKept - kept) / (allRows - offered) : undefined;
    const faultOf = (): string | undefined => {
      if (!rows) return 'was not read';
      if (rows.total === 0) return 'has no rows of its own';
      if ((kept > 0 || offered === 0) && !reaches(file))
        // History may well be older than the period, but then other files come with it.
        return isFed && (offered === 0 || rows.latest < period[0]) ? undefined : 'has no event in the period';
      const unusable = rows.malformed + rows.missingPosition + rows.missingTime + rows.missingWeight;
      const isVoid = kept === 0 && (unusable >= offered || offered * (usualShare ?? 1) >= LEAST_DUE);
      if (!isVoid && !losesFarMore(offered, kept, usualShare)) return undefined;
      return `added ${kept === 0 ? 'no event' : `only ${counted(kept, 'row')}`}. It has ${counted(rows.total, 'row')}: ${lossesOf(rows)}`;
    };
    const fault = faultOf();
    if (fault === undefined) return [];
    const usual = usualShare === undefined || offered === 0 ? null : sixDigits(offered * usualShare);
    const rest = {
      lon: null,
      lat: null,
      first: null,
      last: null,
      observed: reaches(file) ? kept : 0,
      usual,
      p_value: null,
    };
    return { record: { kind: 'data', episode: null, name, ...rest }, fault };
  });
  return { alerts, files };
}

/** Names leave out the folder that all files share, so they all grow when the first file of a new month's folder comes. */
function byPresentName(earlier: SeenFile[], accounts: FileAccount[]): Map<string, SeenFile> {
  const names = new Set(accounts.map(({ name }) => name));
  const first = earlier.at(0)?.[0] ?? '';
  const moved = earlier.some(([name]) => names.has(name))
    ? undefined
    : [...names].find((name) => name.endsWith(`/${first}`));
  const folder = moved?.slice(0, -first.length) ?? '';
  return new Map(earlier.map(([name, ...figures]) => [folder + name, [folder + name, ...figures]]));
}

function losesFarMore(offered: number, kept: number, usualShare = 0): boolean {
  const due = offered * usualShare;
  return (
    (offered - kept) * usualShare >= FAR_MORE.odds * kept * (1 - usualShare) &&
    due - kept >= FAR_MORE.share * due &&
    due - kept > CLEAR * Math.sqrt(due * (1 - usualShare) + 1)
  );
}

function lossesOf({
  total,
  placed,
  malformed,
  filtered,
  missingPosition,
  missingTime,
  missingWeight,
  outsideTime,
}: RowTally): string {
  const known = { malformed, filtered, missingPosition, missingTime, missingWeight, outsideTime };
  const outsideArea = total - placed - sumOf(Object.values(known));
  return droppedRows({ total, counted: placed, dropped: { ...known, outsideArea, repeated: 0 } }).join(', ');
}
