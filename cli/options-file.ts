import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../shared/base/errors.js';
import { parseJsonObject } from '../shared/base/json.js';
import { filesIn } from '../shared/options/option-files.js';
import type { Options } from '../shared/options/options.js';
import { parseOptions } from '../shared/options/parse.js';
import { FileStorage } from '../shared/storage/file-storage.js';
import { readRange } from '../shared/storage/read.js';
import type { Arguments } from './arguments.js';
import { isS3Address } from './runner/local-storage.js';

/** The flags over the options of `--config`, and the inputs that it lists if it is a job. Its paths are relative to it. */
export async function withOptionsFile({
  config,
  options,
}: Arguments): Promise<{ options: Options; inputs: string[] }> {
  if (config === undefined) return { options, inputs: [] };
  const storage = new FileStorage();
  const file = await storage.stat(config);
  if (!file) throw new InputError(`The options file ${config} does not exist. Check the name.`);
  const { inputs = [], ...values } = parseJsonObject(await readRange(storage, file), config);
  if (!Array.isArray(inputs) || !inputs.every((input) => typeof input === 'string')) {
    throw new InputError(`${config}: "inputs" must be a list of files or folders.`);
  }
  const beside = (path: string): string =>
    isS3Address(path) || isAbsolute(path) ? path : join(dirname(config), path);
  const stored = parseOptions(values, config);
  for (const [name, path] of filesIn(stored)) stored[name] = beside(path);
  return { options: { ...stored, ...options }, inputs: inputs.map(beside) };
}
