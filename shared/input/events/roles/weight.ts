import { readAmount, type DecimalMark } from '../../../base/decimal.js';
import { MAX_BATCH_ROWS } from '../../../base/kernel-constants.js';
import { quoted } from '../../../base/text.js';
import type { ReadSpec } from '../../../options/read-spec.js';
import { ByCode } from '../../formats/by-code.js';
import { NOT_A_ROW } from '../batch.js';
import { groupOf } from './by.js';
import type { Choosing, Role, RoleReader } from './role.js';

const COURSE_PASSENGERS = 3;

/** So many of the values without a weight are named: the first in the alphabet, whatever the chunks. */
export const MOST_UNWEIGHTED = 12;
const REMEMBERED_VALUES = 20_000;

interface WeightColumn extends Pick<ReadSpec, 'weights'> {
  column: number;
  decimalMark: DecimalMark;
}

/** An amount that is added up in place of the rows. */
export const weight: Role<WeightColumn | undefined> = {
  choose(table) {
    const column = columnOf(table);
    return column === undefined
      ? undefined
      : { column, decimalMark: table.markOf(column), weights: table.spec.weights };
  },

  columnsOf: (choice) => (choice ? [choice.column] : []),

  asOptions: (choice, sample) => choice && { weight: sample.label(choice.column) },

  readerOf(choice) {
    if (!choice) return undefined;
    if (choice.weights) return readerOfValues(choice, choice.weights);
    const { column, decimalMark } = choice;
    const weights = new Float64Array(MAX_BATCH_ROWS);
    return {
      read(fields, events) {
        fields.numbers(column, decimalMark, (text) => readAmount(text, decimalMark), weights);
        events.weight = weights;
      },
    };
  },
};

function readerOfValues({ column, decimalMark: mark }: WeightColumn, pairs: [string, number][]): RoleReader {
  const given = new Map(pairs.map(([value, own]) => [groupOf(value, '.'), own]));
  const known = new ByCode<number | undefined>(() => undefined);
  const weights = new Float64Array(MAX_BATCH_ROWS);
  const seen = { unweighted: [] as string[], hasWeighted: false };
  const weightOf = (text: string): number => {
    const value = groupOf(text, mark);
    if (given.has(value)) seen.hasWeighted = true;
    else seen.unweighted = [...new Set([...seen.unweighted, value])].sort().slice(0, MOST_UNWEIGHTED + 1);
    return given.get(value) ?? 0;
  };
  return {
    read(fields, events) {
      const coded = fields.codes(column, { mostTexts: REMEMBERED_VALUES, mark });
      const byCode = known.of(coded);
      for (let row = 0; row < events.length; row++)
        if (events.state[row] !== NOT_A_ROW)
          weights[row] = byCode[coded.codes[row]] ??= weightOf(coded.texts[coded.codes[row]]);
      events.weight = weights;
    },
    report: () => ({ weightValues: seen }),
  };
}

function columnOf({ sample, spec, isCourseLayout }: Choosing): number | undefined {
  if (spec.weight === undefined) {
    const { weightWord } = spec;
    if (!weightWord) return undefined;
    const wished = isCourseLayout
      ? COURSE_PASSENGERS
      : sample.columns.find((each) => sample.name(each).toLowerCase().includes(weightWord));
    if (wished !== undefined) return wished;
    throw sample.refusal(`the preset's weight was not found. Name it with --weight. ${sample.listing()}`);
  }
  const column = sample.find(spec.weight, '--weight');
  const values = sample.values(column);
  const isAmount = (value: string): boolean =>
    [readAmount(value, '.'), readAmount(value, ',')].some(Number.isFinite);
  if (spec.weights || values.length === 0 || values.some(isAmount)) return column;
  throw sample.refusal(
    `--weight needs numbers, but column ${quoted(sample.label(column))} has ${quoted(values[0])}. To give its values weights, add --weights.`,
  );
}
