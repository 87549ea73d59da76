import { readFileSync } from 'node:fs';
import type { Measurement } from './measure.js';

/** Throws unless the peer's count in every cell is the one in `cellsFile`, a cells.csv of every non-empty cell. */
export function checkAgreement(cellsFile: string, { name, stdout }: Measurement): number {
  const fieldsOf = (text: string): string[][] =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const ours = new Set(
    fieldsOf(readFileSync(cellsFile, 'utf8'))
      .slice(1)
      .map(([x, y, t, , , , value, , , , , zone]) => [x === '' ? zone : [x, y], t, value].join()),
  );
  // The peers keep the rows without a position, at 0,0 or at null.
  const theirs = fieldsOf(stdout)
    .filter(([x]) => Number(x) !== 0)
    .map((fields) => fields.join());
  const different = theirs.find((cell) => !ours.has(cell));
  if (different === undefined && theirs.length === ours.size) return ours.size;
  throw new Error(
    `${name} disagrees: it has ${theirs.length} cells to our ${ours.size}, among them ${different}.`,
  );
}
