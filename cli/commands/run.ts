import { InputError } from '../../shared/base/errors.js';
import type { Arguments } from '../arguments.js';
import { withOptionsFile } from '../options-file.js';
import { runInto } from '../runner/run-into.js';
import { printOutcome } from '../terminal/outcome.js';
import { withProgressBar } from '../terminal/progress-bar.js';

export async function runCommand(args: Arguments): Promise<void> {
  const { options, inputs: listed } = await withOptionsFile(args);
  const inputs = args.words.length > 1 ? args.words.slice(1) : listed;
  const { out, config: optionsFile } = args;
  if (inputs.length === 0)
    throw new InputError('Name a file to analyse: hotspot run trips.csv --out results');
  if (out === undefined)
    throw new InputError('Name a folder for the results with --out, such as --out results.');
  if (args.stack !== undefined) throw new InputError('--stack belongs to hotspot submit.');
  const summary = await withProgressBar(options, (onProgress) =>
    runInto(out, { inputs, options, optionsFile, onProgress }),
  );
  printOutcome(summary, out, options);
}
