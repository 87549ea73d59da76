import { SHAPING_TYPES } from '../../rows/records.js';
import type { Row } from '../../rows/row-batch.js';
import {
  END_OF_LINE,
  MOST_FIELDS,
  SHAPE_BYTES,
  STEP_FIELD,
  STEP_IS_TYPE,
  STEP_TEXT,
  UNWANTED,
} from './layout.js';

/** One program wrote all the lines, so most differ only in their values. A shape is the text around those. */
export interface Shape {
  steps: Buffer;
  /** What each wanted column is in such a line. */
  kinds: Kind[];
}

export type Kind = 'absent' | 'scalar' | 'point';

const TEXT = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const KEY_OR_SCALAR = new RegExp(
  String.raw`(${TEXT})\s*:\s*|${TEXT}|-?\d[\d.eE+-]*|null|true|false|NaN`,
  'g',
);

/**
 * For a sound line, without its line feed. With its values numbered, the plain reader says which of them each column
 * is. Undefined where a column is made of them in some other way.
 */
export function shapeOf(line: string, columns: number[], rowOf: (line: string) => Row): Shape | undefined {
  if (Buffer.byteLength(line) > SHAPE_BYTES / 4 || 2 * columns.length > MOST_FIELDS) return undefined;
  const slots: { before: string; isType: boolean; field: number }[] = [];
  let [end, typeAt] = [0, -1];
  for (const { 0: token, 1: key, index } of line.matchAll(KEY_OR_SCALAR)) {
    if (key && JSON.parse(key) === 'type') typeAt = index + token.length;
    const isType = index === typeAt;
    if (key || (isType && SHAPING_TYPES.includes(token.slice(1, -1)))) continue;
    slots.push({ before: line.slice(end, index), isType, field: UNWANTED });
    end = index + token.length;
  }
  const { values } = rowOf(slots.map(({ before }, slot) => before + slot).join('') + line.slice(end));
  const kinds: Kind[] = [];
  for (const [at, column] of columns.entries()) {
    const value = values[column];
    if (typeof value === 'string') return undefined;
    const own = value === undefined ? [] : typeof value === 'number' ? [value] : [value.x, value.y];
    if (own.some((slot) => slots[slot].field !== UNWANTED)) return undefined;
    own.forEach((slot, axis) => (slots[slot].field = 2 * at + axis));
    kinds.push((['absent', 'scalar', 'point'] as const)[own.length]);
  }
  slots.push({ before: `${line.slice(end)}\n`, isType: false, field: END_OF_LINE });
  const steps = slots.map(({ before, isType, field }) => {
    const step = Buffer.concat([Buffer.alloc(STEP_TEXT), Buffer.from(before)]);
    step.writeUInt16LE(step.length - STEP_TEXT);
    step[STEP_FIELD] = field;
    step[STEP_IS_TYPE] = Number(isType);
    return step;
  });
  return { steps: Buffer.concat(steps), kinds };
}
