import { best, phraseOf } from '../detect/columns/names.js';
import { findField } from './find-field.js';

/** From the best to the weakest hint that a field names its zone. */
const NAME_HINTS = [
  /^(?:name|nom|nombre|naam|title|label)$/,
  /^(?:zone|neighbou?rhood|district|community|region|area|ward|precinct)(?: name)?$/,
  /name|^nom\b|\bnm$/,
  /zone|neighbou?rhood|district|community|region|ward|precinct|borough|county|state|city|tract/,
];

/** The field that names the zones: the one asked for, or else the likeliest; text that is unique beats the rest. */
export function chooseNameField(
  file: string,
  fields: readonly string[],
  valuesOf: (field: string) => unknown[],
  asked?: string,
): string | undefined {
  if (asked !== undefined) return findField(file, fields, asked, '--zone-name', 'named fields');
  const candidates = fields.flatMap((field) => {
    const score = scoreAsName(field, valuesOf(field));
    return score ? { field, score } : [];
  });
  return best(candidates, ({ score }) => score).at(0)?.field;
}

/** The weightiest criterion first. Undefined for a field that names nothing. */
function scoreAsName(field: string, all: unknown[]): number[] | undefined {
  const words = phraseOf(field);
  const values = all.filter((value) => value !== null && value !== undefined && value !== '');
  const isText = values.some((value) => typeof value === 'string' && !Number.isFinite(Number(value)));
  const hint = NAME_HINTS.findIndex((pattern) => pattern.test(words));
  const isIdentifier = /(?:id|code|num|number)$/.test(words);
  const distinct = new Set(values).size;
  if (distinct === 0 || !(isText || hint >= 0 || isIdentifier) || /shape/.test(words)) return undefined;
  const tellsApart = 2 * distinct > all.length;
  return [Number(tellsApart), Number(isText), hint < 0 ? -NAME_HINTS.length : -hint, distinct];
}
