import { InputError } from '../../shared/base/errors.js';
import { resolveBaseline } from '../../shared/input/baseline-files.js';
import { isJob, isListOfNames, readOptionsFile } from '../../shared/input/job-file.js';
import { resolveInputs } from '../../shared/input/resolve.js';
import { pathsIn } from '../../shared/options/option-files.js';
import type { Options } from '../../shared/options/options.js';
import { parseOptions } from '../../shared/options/parse.js';
import type { PlanRequest } from '../../shared/steps/run.js';
import { changedError, type StoredObject } from '../../shared/storage/storage.js';
import type { Deployment } from './deployment.js';
import { checkReadable } from './layout.js';
import type { Upload } from './state.js';

const OPTIONS_FILE = 'hotspot.json';

/** What an upload asks for: a job's inputs and options, or a data file under its nearest hotspot.json. */
export async function requestFor(site: Deployment, upload: Upload): Promise<PlanRequest> {
  const object = await site.storage.stat(upload.key);
  if (object?.version !== upload.version) throw changedError({ ...upload, size: 0 });
  const request = await (isJob(upload.key) ? jobRequest(site, object) : fileRequest(site, object));
  const baseline = await resolveBaseline(site.storage, request.options, (key, job) => {
    checkReadable(site.layout, key, job);
    return key;
  });
  return { ...request, baseline };
}

async function fileRequest(site: Deployment, file: StoredObject): Promise<PlanRequest> {
  const optionsFile = await nearestOptionsFile(site, file.key);
  const options = optionsFile
    ? optionsOf(site, await readOptionsFile(site.storage, optionsFile), optionsFile.key)
    : optionsOf(site, {}, "The pipeline's options");
  return { inputs: [file], options, optionsFile: optionsFile?.key };
}

async function jobRequest(site: Deployment, job: StoredObject): Promise<PlanRequest> {
  const { inputs: names, ...values } = await readOptionsFile(site.storage, job);
  if (!isListOfNames(names) || names.length === 0) {
    throw new InputError(
      `${job.key} needs "inputs": a list of keys or prefixes, such as ["${site.layout.data}2024/"].`,
    );
  }
  for (const name of names) checkReadable(site.layout, name, job.key);
  const options = optionsOf(site, values, job.key);
  return { ...(await resolveInputs(site.storage, names, options)), options, optionsFile: job.key };
}

async function nearestOptionsFile(
  { storage, layout }: Deployment,
  key: string,
): Promise<StoredObject | undefined> {
  const top = key.startsWith(layout.input) ? layout.input : layout.data;
  for (let end = key.lastIndexOf('/'); end >= top.length - 1; end = key.lastIndexOf('/', end - 1)) {
    const candidate = key.slice(0, end + 1) + OPTIONS_FILE;
    const found = await storage.stat(candidate);
    if (found) return found;
  }
  return undefined;
}

function optionsOf(site: Deployment, values: Record<string, unknown>, origin: string): Options {
  const options = parseOptions({ ...site.defaultOptions, ...values }, origin);
  for (const key of pathsIn(options)) checkReadable(site.layout, key, origin);
  return options;
}
