// What a pipeline's runs may read. The functions enforce it, and `submit` checks it before it uploads anything.
import { InputError } from '../../shared/base/errors.js';
import { grouped, listed } from '../../shared/base/text.js';
import { checkKey, checkReadable, whoNames, type Layout } from './layout.js';

export interface Reach {
  /** The names of other buckets. */
  sourceBuckets?: string[];
  maxInputBytes?: number;
}

/** Undefined for a name that is no s3:// address. */
export function bucketOf(name: string): string | undefined {
  return /^s3:\/\/([^/]*)/.exec(name)?.[1];
}

/** Throws unless `name` is a key that a run may read, or an address in a source bucket. `origin` says who asked for it. */
export function checkName(layout: Layout, { sourceBuckets = [] }: Reach, name: string, origin: string): void {
  const bucket = bucketOf(name);
  if (bucket === undefined) return checkReadable(layout, name, origin);
  if (sourceBuckets.includes(bucket)) return checkKey(name.slice(`s3://${bucket}/`.length), origin);
  const known = sourceBuckets.length > 0 ? ` (${listed(sourceBuckets, 5)})` : '';
  throw new InputError(
    `${whoNames(name, origin)}, whose bucket is not among the pipeline's sourceBuckets${known}. ` +
      `Add it there, or give a key of the pipeline's own bucket, such as ${layout.data}name.csv.`,
  );
}

export function checkInputBytes({ maxInputBytes = Infinity }: Reach, bytes: number): void {
  if (bytes <= maxInputBytes) return;
  throw new InputError(
    `The input has ${grouped(bytes)} bytes, and the pipeline's maxInputBytes allows ${grouped(maxInputBytes)}. ` +
      'Analyse fewer files, or raise it.',
  );
}
