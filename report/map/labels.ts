import { shortened } from '../../shared/base/text.js';
import { LONGEST_NAME } from '../../shared/space/shapes.js';
import { abridged } from '../format.js';
import type { Extent, Point } from '../model/shapes.js';
import type { Picked } from '../model/store.js';
import type { Pen } from './pen.js';
import { leaderEnd, Placement, TAG_HEIGHT as HEIGHT } from './placement.js';
import { isFree } from './titles.js';

const MOST_LABELS = 10;
/** A narrow or a low map has fewer, or they would hide it. */
const [WIDTH_PER_LABEL, HEIGHT_PER_LABEL] = [85, 55];
/** A name is broken into lines rather than cut, and into shorter ones where room is short. */
const LINE_WIDTHS = [250, 150, 95];
const LINE = 14;

export interface Label {
  point: Point;
  picked: Picked;
  name: string;
  /** Follows the name, as 12× does. */
  figure?: string;
  colour: string;
}

/** A label where it was painted. */
export interface Tag {
  picked: Picked;
  box: Extent;
  /** What it points at. */
  at: Point;
}

/** Numbered tags on leader lines, clear of the `covered` boxes and as far as they can be of the `coloured` ones. */
export function paintLabels(view: Pen, labels: Label[], covered: Extent[], coloured: Extent[]): Tag[] {
  const [width, height] = view.size;
  const pens = view.copies();
  const shown = labels
    .flatMap((label) => pens.map((pen) => ({ label, at: pen.pixel(label.point) })))
    .filter(({ at }) => isFree([...at, ...at], covered, view.size))
    .slice(0, Math.round(Math.min(MOST_LABELS, width / WIDTH_PER_LABEL, height / HEIGHT_PER_LABEL)));
  const placement = new Placement(
    view.size,
    shown.map(({ at }) => at),
    covered,
    coloured,
  );
  view.font(600, 12);
  const tags = shown.flatMap(({ label, at }) => {
    const { name, figure, picked } = label;
    const text = [shortened(abridged(name), LONGEST_NAME), figure?.replaceAll(' ', '\u00a0')]
      .filter(Boolean)
      .join('\u00a0· ');
    const layouts = LINE_WIDTHS.map((most) => view.linesOf(text, Math.min(most, 0.6 * width)));
    const widthOf = (line: string): number => Math.min(0.7 * width, view.context.measureText(line).width);
    const found = placement.place(
      at,
      layouts.map((lines) => [
        HEIGHT + Math.max(...lines.map(widthOf)) + 14,
        HEIGHT + LINE * (lines.length - 1),
      ]),
    );
    return found ? { picked, at, box: found.box, label, lines: layouts[found.choice] } : [];
  });
  // No line runs over another's tag.
  for (const { at, box } of tags) paintLeader(view, at, box);
  for (const { label, lines, box } of tags) paintLabel(view, label, lines, box);
  return tags;
}

function paintLeader(pen: Pen, [x, y]: Point, box: Extent): void {
  const { context } = pen;
  const [endX, endY] = leaderEnd([x, y], box);
  context.beginPath();
  // From just beside the point, where a small place would be hidden.
  context.moveTo(x + 2 * Math.sign(endX - x), y + 2 * Math.sign(endY - y));
  context.lineTo(endX, endY);
  pen.stroke('rgb(255 255 255 / 0.6)', 2.5);
  pen.stroke('#1c2630', 1);
}

function paintLabel(
  pen: Pen,
  { picked, colour }: Label,
  lines: string[],
  [left, top, right, bottom]: Extent,
): void {
  const { context } = pen;
  const middle = top + HEIGHT / 2;
  context.beginPath();
  context.roundRect(left, top, right - left, bottom - top, HEIGHT / 2);
  pen.fill('#fff');
  pen.stroke('rgb(28 38 48 / 0.35)', 1);
  context.beginPath();
  context.arc(left + HEIGHT / 2, middle, HEIGHT / 2 - 1.5, 0, 2 * Math.PI);
  pen.fill(colour);
  context.fillStyle = '#fff';
  context.textAlign = 'center';
  context.fillText(String(picked.index + 1), left + HEIGHT / 2, middle + 0.5, HEIGHT - 6);
  context.fillStyle = '#1c2630';
  context.textAlign = 'left';
  for (const [at, line] of lines.entries())
    context.fillText(line, left + HEIGHT + 4, middle + 0.5 + at * LINE, right - left - HEIGHT - 10);
}
