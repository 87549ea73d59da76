import type { Span } from '../../time/axis.js';
import type { DateOrder, OrderEvidence } from '../../time/written-time.js';
import type { ChunkBounds, ChunkReport } from '../formats/format.js';
import type { Longitudes } from './longitudes.js';
import type { FoundPlaceholders } from './placeholders.js';
import type { ShortDates } from './short-dates.js';
import type { SwapEvidence } from './swapped-dates.js';

/** What only all of a table's rows can show of how its values are meant. */
export interface Mending {
  /** Whether longitudes past 180 are west of Greenwich. Without it, the sample's guess holds. */
  runsTo360?: boolean;
  /** The column of dates in which a spreadsheet swapped day and month. */
  swappedColumn?: number;
}

/** Some of a table's rows, and how their times are to be read. */
export interface Chunk extends ChunkBounds, Mending {
  /** That of the time, and of each column in `where` if they have their own. */
  dateOrder: DateOrder;
  filterOrders?: DateOrder[];
  /** The zone that times which carry one are converted to. */
  timezone?: string;
  /** Whether steps cut days apart, so that a date without its time of day is of no use. */
  needsClock?: boolean;
  /** Columns whose values are wanted too, with -1 for one that the table lacks. */
  shown?: number[];
  /** The table's own name for each of those, by its column. */
  shownNames?: Record<number, string>;
  /** Under `by`: the one group whose rows are kept. */
  only?: GroupChoice;
}

/** Some values of the `by` column, or all others. */
export interface GroupChoice {
  values: string[];
  isRest: boolean;
}

/** What reading a chunk found besides events. */
export interface EventsReport extends ChunkReport {
  /** What the rows say of the order of day and month: in the time, and in each column in `where`. */
  dates: OrderEvidence;
  filterDates: OrderEvidence[];
  /** The numbers in a column of days, up to the first that no day of the week has. */
  days?: number[];
  shortDates?: ShortDates;
  /** Absent where the chunk shows that no spreadsheet swapped its dates. */
  swaps?: SwapEvidence;
  /** Under `needsClock`: the least and the greatest time of day, until they are over an hour apart. */
  clocks?: Span;
  /** Under `--days`: the first two days of the month that rows have. */
  daysOfMonth?: number[];
  longitudes?: Longitudes;
  /** The abbreviations whose meaning `timezone` left open, though their times had to be converted. */
  guessedZones: string[];
  /** Some of the values in each column that `where` tests. */
  seenValues: string[][];
  /** Under `weights`: the first values that have none, and whether any has one. */
  weightValues?: { unweighted: string[]; hasWeighted: boolean };
  placeholders?: FoundPlaceholders;
}
