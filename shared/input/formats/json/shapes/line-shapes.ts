import { escapedForPattern } from '../../../../base/text.js';
import { SHAPING_TYPE } from '../../rows/records.js';
import type { Value } from '../../rows/row-batch.js';

/*
 * One program wrote all the lines, so most differ only in their values. A regular expression for such a shape checks a
 * line and picks its fields in a quarter of the time of its plain twin, which parses the line.
 */

type Values = readonly (Value | undefined)[];
/** The plain twin. It gives a line's values by column, or nothing if the line is no object. */
type Parse = (line: string) => Values | undefined;

const LETTERS = String.raw`[^"\\\0-\x1f]*`;
const TEXT = String.raw`"${LETTERS}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${LETTERS})*"`;
const SCALAR = String.raw`${TEXT}|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|null|true|false|NaN`;
const KEY_OR_SCALAR = new RegExp(String.raw`(${TEXT})\s*:\s*|${SCALAR}`, 'g');

const MOST_SHAPES = 4;
const LONGEST_LINE = 8192;
/** Making a shape takes as long as parsing a hundred lines. Taking so few also favours the common shapes. */
const LINES_PER_LESSON = 100;
const MOST_LESSONS = 20;

export class LineShapes {
  private readonly shapes: Shape[] = [];
  private parsed = 0;

  constructor(private readonly parse: Parse) {}

  valuesOf(line: string): Values | undefined {
    const { shapes } = this;
    if (line.length > LONGEST_LINE) return this.parse(line);
    for (const shape of shapes) {
      const match = shape.pattern.exec(line);
      if (match) return valuesIn(match, shape) ?? this.parse(line);
    }
    const values = this.parse(line);
    const lessons = ++this.parsed / LINES_PER_LESSON;
    if (values && Number.isInteger(lessons) && lessons <= MOST_LESSONS && shapes.length < MOST_SHAPES) {
      const shape = shapeOf(line, this.parse);
      if (shape) shapes.push(shape);
    }
    return values;
  }
}

interface Shape {
  pattern: RegExp;
  width: number;
  /** The pattern's group for each column that the shape has. A point has a second, for its y. */
  fields: { column: number; group: number; yGroup?: number }[];
}

/** With its values numbered, the plain twin says which of them each column is. Undefined if one is made of them otherwise. */
function shapeOf(line: string, parse: Parse): Shape | undefined {
  const slots: { before: string; isType: boolean }[] = [];
  let [end, typeAt] = [0, -1];
  for (const { 0: token, 1: key, index } of line.matchAll(KEY_OR_SCALAR)) {
    if (key && JSON.parse(key) === 'type') typeAt = index + token.length;
    const isType = index === typeAt;
    if (key || (isType && SHAPING_TYPE.test(token.slice(1, -1)))) continue;
    slots.push({ before: line.slice(end, index), isType });
    end = index + token.length;
  }
  const found = parse(slots.map(({ before }, slot) => before + slot).join('') + line.slice(end));
  if (!found || found.some((value) => typeof value === 'string')) return undefined;
  const wanted = found.flatMap((value) => (typeof value === 'object' ? [value.x, value.y] : (value ?? [])));
  const groupOf = (slot: Value): number => new Set(wanted.filter((other) => other <= slot)).size;
  // A type that could change what the other values mean is another shape's, however it is spelt.
  const notShaping = String.raw`(?!"(?:${SHAPING_TYPE.source.slice(1, -1)}"|[^"]*\\))`;
  const parts = slots.map(
    ({ before, isType }, slot) =>
      `${escapedForPattern(before)}${isType ? notShaping : ''}(${wanted.includes(slot) ? '' : '?:'}${SCALAR})`,
  );
  return {
    pattern: new RegExp(`^${parts.join('')}${escapedForPattern(line.slice(end))}$`),
    width: found.length,
    fields: found.flatMap((value, column) => {
      if (typeof value === 'object') return { column, group: groupOf(value.x), yGroup: groupOf(value.y) };
      return value === undefined ? [] : { column, group: groupOf(value), yGroup: undefined };
    }),
  };
}

/** Undefined where one is left to the plain twin. */
function valuesIn(match: string[], { width, fields }: Shape): Values | undefined {
  const values = new Array<Value | undefined>(width);
  for (const { column, group, yGroup } of fields) {
    const value = yGroup === undefined ? scalarIn(match[group]) : pointIn(match[group], match[yGroup]);
    if (value === undefined) return undefined;
    values[column] = value;
  }
  return values;
}

function scalarIn(token: string): Value | undefined {
  if (token.startsWith('"'))
    return (token.includes('\\') ? (JSON.parse(token) as string) : token.slice(1, -1)).trim();
  if (token === 'null' || token === 'NaN') return '';
  return token === 'true' || token === 'false' ? token : numberIn(token);
}

function pointIn(xToken: string, yToken: string): Value | undefined {
  const [x, y] = [numberIn(xToken), numberIn(yToken)];
  return x === undefined || y === undefined ? undefined : { x, y };
}

/** A larger one may be an id, which a double would round. */
function numberIn(token: string): number | undefined {
  const number = parseFloat(token);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}
