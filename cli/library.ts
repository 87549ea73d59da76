import { InputError } from '../shared/base/errors.js';
import { isRecord } from '../shared/base/json.js';
import type { Options } from '../shared/options/options.js';
import { parseOptions } from '../shared/options/parse.js';
import { summaryText } from '../shared/output/summary.js';
import type { Summary } from '../shared/output/summary.js';
import { runInto } from './runner/run-into.js';

export { InputError };
export type { Options, Summary };

export interface AnalyzeRequest extends Options {
  /** Files, folders or s3:// addresses, which make one analysis. */
  inputs: string | readonly string[];
  /** The folder for the results. */
  out: string;
}

/**
 * Does what `hotspot run` does, prints nothing, and resolves to what summary.json holds. Rejects with an
 * InputError for a wrong call or unusable input.
 */
export async function analyze(request: AnalyzeRequest): Promise<Summary> {
  const { inputs, out, ...options } = isRecord(request) ? request : ({} as AnalyzeRequest);
  const names = [inputs].flat();
  if (!names.every((name) => typeof name === 'string') || typeof out !== 'string' || out === '') {
    throw new InputError(
      "analyze needs inputs and a folder: analyze({ inputs: ['trips.csv'], out: 'results' }).",
    );
  }
  const summary = await runInto(out, { inputs: names, options: parseOptions(options, 'analyze') });
  return JSON.parse(summaryText(summary)) as Summary;
}
