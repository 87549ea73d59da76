import { InputError } from '../../base/errors.js';
import { counted, grouped } from '../../base/text.js';
import type { Cube } from '../../statistics/cube.js';
import { ringsAround, type CircleRules } from '../../statistics/flares/circles.js';
import { LANES } from '../../statistics/flares/kernel/layout.js';
import { runsOf, type Runs } from '../../statistics/flares/scan.js';

/** Each for one step, as measured on a Xeon at 2.6 GHz. They only size tasks and refuse scans, so they change no result. */
const NANOSECONDS = { drawnCell: 45, siftedMember: 0.5, member: 3, candidate: 10 };

/** These keep a thread within about a gigabyte. */
const MOST_TABLE_CELLS = 10_000_000;
const MOST_MEMBERS = 10_000_000;
/** For the least task and the search of the events themselves, together. */
const MOST_UNSHARED_SECONDS = 120;

const SAMPLED_CENTRES = 100;
/** Its multiples spread evenly, however few are taken. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A scan whose circles are not yet listed, since it may be too large. */
interface PreparedScan {
  cube: Cube;
  runs: Runs;
  rules: CircleRules;
  replicates: number;
}

interface Size {
  members: number;
  /** In seconds of one processor. */
  replicate: number;
  search: number;
}

/** A refusal tries many smaller scans, most of which have the same circles. */
const estimates = new WeakMap<CircleRules, { members: number; circles: number }>();

/** From a sample of the centres. */
function estimateCircles(rules: CircleRules): { members: number; circles: number } {
  const { length } = rules.shares;
  let [sampled, members, circles] = [0, 0, 0];
  // Once past the limit, the rest of the sample would be slow and change nothing.
  for (; sampled < SAMPLED_CENTRES && (members * length) / SAMPLED_CENTRES <= MOST_MEMBERS; sampled++) {
    const rings = ringsAround(Math.floor(((0.5 + sampled * GOLDEN_RATIO) % 1) * length), rules);
    members += rings.flat().length;
    circles += rings.length;
  }
  return { members: (members * length) / sampled, circles: (circles * length) / sampled };
}

function sizeOf({ cube, rules, runs: { columns, longest, areLatest } }: PreparedScan): Size {
  const { shares } = rules;
  const { members, circles } = estimates.get(rules) ?? estimateCircles(rules);
  estimates.set(rules, { members, circles });
  const candidates = circles * (areLatest ? 1 : columns) * longest;
  const search = members * columns * NANOSECONDS.member + candidates * NANOSECONDS.candidate;
  // The sieve and the draws pass over the locations that expect nothing.
  const busy = shares.filter((share) => share > 0).length;
  const sieve = (busy / shares.length) * members * columns * NANOSECONDS.siftedMember;
  const replicate =
    busy * columns * NANOSECONDS.drawnCell + (cube.baseline?.kind === 'rows' ? search : sieve);
  return { members, replicate: replicate / 1e9, search: search / 1e9 };
}

/** Above 1 for a scan that is too large. */
function shareOfLimits(scan: PreparedScan, size: Size, mostSeconds: number): number {
  return Math.max(
    (scan.rules.shares.length * scan.runs.columns) / MOST_TABLE_CELLS,
    size.members / MOST_MEMBERS,
    (LANES * size.replicate + size.search) / MOST_UNSHARED_SECONDS,
    (size.replicate * scan.replicates) / mostSeconds,
  );
}

/** About how long a replicate takes. Refuses a scan that is too large, as is one that takes over `mostSeconds` in all. */
export function secondsOfReplicate(scan: PreparedScan, mostSeconds: number): number {
  const size = sizeOf(scan);
  const timesTooLarge = shareOfLimits(scan, size, mostSeconds);
  if (timesTooLarge <= 1) return size.replicate;

  const fits = (other: PreparedScan): boolean => shareOfLimits(other, sizeOf(other), mostSeconds) <= 1;
  const cures = smallerScans(scan).flatMap((choices) => choices.find(([, other]) => fits(other))?.[0] ?? []);
  const cell = scan.cube.space.resized(1.2 * timesTooLarge);
  const coarser = [
    cell ? `--cell ${cell}` : 'fewer zones',
    ...(scan.runs.columns > 1 ? ['a longer --step', 'a shorter period with --from and --to'] : []),
  ];
  throw new InputError(
    `The scan for flares is about ${grouped(Math.max(2, timesTooLarge))} times too large: it has ` +
      `${counted(scan.rules.shares.length, 'location')}, ${counted(scan.runs.columns, 'step')} and ` +
      `${counted(scan.replicates, 'replicate')}. ` +
      (cures.length > 0 ? `It would fit with ${cures.join(', or with ')}. Or try ` : 'Try ') +
      `${coarser.join(', or ')}.`,
  );
}

/** For each option that makes a scan smaller, some values of it, the mildest first. */
function smallerScans(scan: PreparedScan): [flag: string, scan: PreparedScan][][] {
  const { rules, runs } = scan;
  const steps = scan.cube.timeline.length;
  const radii = [500_000, 100_000, 20_000, 5000, 2000, 1000, 500, 200, 100, 50].filter(
    (radius) => radius < (rules.radius ?? 0) && radius >= (rules.cellWidth ?? 0),
  );
  return [
    [['--flares latest', { ...scan, runs: runsOf(steps, runs.longest, true) }]],
    radii.map((radius) => [
      `--flare-radius ${radius < 1000 ? `${radius}m` : `${radius / 1000}km`}`,
      { ...scan, rules: { ...rules, radius } },
    ]),
    [100, 30, 7, 1].map((longest) => [
      `--flare-length ${longest}`,
      { ...scan, runs: runsOf(steps, Math.min(longest, runs.longest), runs.areLatest) },
    ]),
    [999, 99].map((replicates) => [`--replicates ${replicates}`, { ...scan, replicates }]),
  ];
}
