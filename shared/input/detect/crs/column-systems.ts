import { InputError } from '../../../base/errors.js';
import { listed, quoted } from '../../../base/text.js';
import type { ReadSpec } from '../../../options/read-spec.js';
import type { CoordinateSystem } from '../../../space/projections/crs.js';
import type { Storage } from '../../../storage/storage.js';
import { Sample } from '../columns/sample.js';
import type { SampleTable } from '../columns/sample.js';
import { systemOfPoint } from '../../events/point.js';
import { declaredSystem, givenSystem } from './given-system.js';
import type { Declared } from './given-system.js';

/** A .prj file is read once for all of a run's inputs. */
const givenByRun = new WeakMap<ReadSpec, Promise<CoordinateSystem | undefined>>();

export function systemGivenIn(storage: Storage, spec: ReadSpec): Promise<CoordinateSystem | undefined> {
  const given = givenByRun.get(spec) ?? givenSystem(storage, spec.crs, '--crs');
  givenByRun.set(spec, given);
  return given;
}

/** Loads the coordinate systems that the choice of a position may need. */
export async function withSystems(
  storage: Storage,
  name: string,
  table: SampleTable,
  spec: ReadSpec,
): Promise<SampleTable> {
  const given = await systemGivenIn(storage, spec);
  const sample = new Sample(name, table);
  const declared = new Map<number, Declared>();
  for (const column of sample.columns) {
    const ofColumn = table.declarations?.[column];
    const texts = ofColumn ? [ofColumn] : writtenSystems(sample, column);
    if (texts.length === 1) declared.set(column, await declaredSystem(texts[0], name));
    if (texts.length > 1) declared.set(column, mixedError(sample, column, texts));
  }
  return { ...table, systems: { given, declared } };
}

function writtenSystems(sample: Sample, column: number): string[] {
  // In a file of points alone, the semicolon after the code is taken for the delimiter.
  const isCut = sample.table.delimiter === ';' && column > 0;
  const codes = isCut ? sample.values(column - 1).filter((value) => /^SRID=\d+$/i.test(value)) : [];
  const values = [...sample.values(column), ...codes.map((code) => `${code};`)];
  return [...new Set(values.map(systemOfPoint))].filter((system) => system !== undefined);
}

function mixedError(sample: Sample, column: number, systems: string[]): InputError {
  return sample.refusal(
    `column ${quoted(sample.label(column))} mixes coordinate systems: ${listed(systems, 5)}. Put each in a file of its own.`,
  );
}
