import { randomUUID } from 'node:crypto';
import type { Address } from '../../functions/runtime/address.js';
import { checkReadable, layoutBelow } from '../../functions/runtime/layout.js';
import { InputError } from '../../shared/base/errors.js';
import { partsOf } from '../../shared/input/features/stored-file.js';
import { resolveInputs } from '../../shared/input/resolve.js';
import { filesIn } from '../../shared/options/option-files.js';
import type { Options } from '../../shared/options/options.js';
import { flagOf } from '../../shared/options/schema.js';
import { checkCombination } from '../../shared/options/settings.js';
import { S3Storage } from '../../shared/storage/s3-storage.js';
import type { StoredObject } from '../../shared/storage/storage.js';
import { isS3Address, LocalStorage } from '../runner/local-storage.js';
import type { OnProgress } from '../terminal/progress-bar.js';
import { Uploads } from './uploads.js';

/** Puts the local files and a job that names them below data/, where they start nothing. */
export async function storeJob(
  pipeline: Address,
  names: string[],
  options: Options,
  onProgress: OnProgress,
): Promise<{ job: StoredObject; warnings: string[] }> {
  checkCombination(options);
  const folder = `${layoutBelow(pipeline.prefix).data}submitted/`;
  const files = new LocalStorage();
  const bucket = new S3Storage(pipeline.bucket);
  const uploads = new Uploads(bucket, folder);
  const [inputs, warnings]: string[][] = [[], []];

  const keys: Options = {};
  for (const [option, path] of filesIn(options)) {
    if (isS3Address(path)) {
      keys[option] = keyOf(path, pipeline, flagOf(option));
    } else {
      const file = (await files.stat(path)) ?? missingFile(option, path);
      keys[option] = uploads.add(file, await partsOf(files, file));
    }
  }
  for (const name of names) {
    if (isS3Address(name)) {
      inputs.push(keyOf(name, pipeline, 'The command'));
    } else {
      const found = await resolveInputs(files, [name], options);
      for (const file of found.inputs) inputs.push(uploads.add(file));
      warnings.push(...found.warnings);
    }
  }
  await uploads.send((share) => onProgress('Uploading', share));

  const key = `${folder}${randomUUID()}.job.json`;
  const onlyLocal = { json: undefined, quiet: undefined, workers: undefined };
  await bucket.write(key, JSON.stringify({ ...options, ...onlyLocal, ...keys, inputs }, null, 2));
  const job = await bucket.stat(key);
  if (!job) throw new Error(`The job ${key} was deleted as soon as it was written.`);
  return { job, warnings };
}

function keyOf(address: string, { bucket, prefix }: Address, origin: string): string {
  const root = `s3://${bucket}/`;
  const layout = layoutBelow(prefix);
  if (!address.startsWith(root)) {
    throw new InputError(
      `${address} is not in the pipeline's bucket. Copy it below ${root}${layout.data}, or use hotspot run.`,
    );
  }
  const key = address.slice(root.length);
  checkReadable(layout, key, origin);
  return key;
}

function missingFile(option: keyof Options, path: string): never {
  const file = option === 'zones' ? `zones file ${path}` : `file ${path} for ${flagOf(option)}`;
  throw new InputError(`The ${file} does not exist. Check the name.`);
}
