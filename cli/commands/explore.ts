import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { InputError } from '../../shared/base/errors.js';
import { pathsIn } from '../../shared/options/option-files.js';
import type { Arguments } from '../arguments.js';
import { DroppedFiles } from '../explore/dropped-files.js';
import { Explorer } from '../explore/explorer.js';
import type { Inquiry } from '../explore/inquiry.js';
import type { showPage } from '../explore/show-page.js';
import { localJobOf } from '../local-job.js';
import { programWords } from '../program.js';
import type { LocalJob } from '../runner/messages.js';
import { makeScratch } from '../runner/scratch.js';
import { printOutcome } from '../terminal/outcome.js';
import { withProgressBar } from '../terminal/progress-bar.js';

/** Runs until it is interrupted. */
export async function exploreCommand(args: Arguments): Promise<void> {
  const job = await localJobOf(args);
  const { options } = job;
  const scratch = makeScratch(resolve(tmpdir()), 'hotspot-explore-');
  const dropped = job.inputs.length > 0 ? undefined : dropIn(scratch, job, args);
  // Only now, since a command for dropped files is run from wherever they came from.
  const explorer = new Explorer({ ...job, program: programWords() }, scratch, dropped);
  const show = async (): ReturnType<typeof showPage> =>
    (await import('../explore/show-page.js')).showPage(explorer, !args.noOpen);
  if (explorer.dropped)
    return console.log(
      `Drop your files on the page at ${(await show()).address} and press Ctrl-C when you are done.`,
    );

  // A script that asks for results takes the address as the sign that they are ready.
  const out = args.out ?? (options.json ? `${scratch}/results` : undefined);
  const inquiry = explorer.open(out);
  const follow = (until: Promise<unknown>): Promise<unknown> =>
    withProgressBar(options, (onProgress) => inquiry.watchedUntil(until, onProgress));
  await follow(inquiry.mapped);
  if (inquiry.finished.length === 0) return inquiry.ended.then(() => report(inquiry, job));
  const { address, server } = await show();
  // Standard output may be the summary's.
  const say = options.json ? console.error : console.log;
  if (out === undefined) say(`The map is at ${address} and flares will follow.\n`);
  await follow(inquiry.ended);
  if (inquiry.failure) server.close().closeAllConnections();
  report(inquiry, job, args.out);
  say(`\nThe report is at ${address} until you press Ctrl-C.`);
}

function report({ failure, finished }: Inquiry, { options }: LocalJob, out?: string): void {
  if (failure) throw failure;
  const { folder, summary } = finished[finished.length - 1];
  printOutcome(
    summary.aside && !options.json ? { ...summary, behind: summary.aside.behind } : summary,
    out ?? `${folder} until you stop, unless you save them from the page`,
    options,
  );
}

/** Moves into the folder of the dropped files, so that messages and commands give only their names. */
function dropIn(scratch: string, { options }: LocalJob, { out }: Arguments): DroppedFiles {
  if ((out ?? options.cache ?? options.since ?? pathsIn(options).at(0)) !== undefined || options.json)
    throw new InputError(
      'Name a file to analyse, or leave out --out, --json and the options that name files: hotspot explore trips.csv',
    );
  const [before, folder] = [process.cwd(), `${scratch}/files`];
  mkdirSync(folder);
  process.chdir(folder);
  // Windows cannot remove the working folder.
  process.prependListener('exit', () => process.chdir(before));
  return new DroppedFiles(folder);
}
