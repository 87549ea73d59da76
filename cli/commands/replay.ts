import { InputError } from '../../shared/base/errors.js';
import { autoOptions } from '../../shared/options/auto.js';
import { parseMoment } from '../../shared/options/values.js';
import type { Arguments } from '../arguments.js';
import { localJobOf } from '../local-job.js';
import { runInto } from '../runner/run-into.js';
import { printOutcome } from '../terminal/outcome.js';
import { withProgressBar } from '../terminal/progress-bar.js';

const EXAMPLE = 'hotspot replay history/ --cell h3:8 --last 56d --out replay';

export async function replayCommand(args: Arguments): Promise<void> {
  const job = await localJobOf(args, EXAMPLE);
  const { out } = args;
  // Here `from` is the first step that is replayed, whose period starts earlier. A replay has no run before it.
  const { from, since, ...options } = { flares: 'latest', ...job.options } as const;
  if (out === undefined || options.last === undefined)
    throw new InputError(
      `A replay needs --last, the period that each step looks back on, and --out: ${EXAMPLE}`,
    );
  if (args.options.since !== undefined) throw new InputError(`--since ${since} belongs to hotspot run.`);
  const unfit = (['by', 'top', 'explain', 'cases'] as const).find(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (unfit)
    throw new InputError(`A replay gives only the alerts of all rows together, so leave out --${unfit}.`);
  const chosen = autoOptions(options).at(0);
  if (chosen)
    throw new InputError(
      `--${chosen} auto would let each step know of later ones. Pass the value that your watch will use.`,
    );
  const replay = { from: from === undefined ? undefined : parseMoment(from) };
  const summary = await withProgressBar(options, (onProgress) =>
    runInto(out, { ...job, options, replay }, { onProgress }),
  );
  printOutcome(summary, out, options);
}
