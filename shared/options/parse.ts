import { InputError, messageOf } from '../base/errors.js';
import { isRecord } from '../base/json.js';
import { shortened, suggestion } from '../base/text.js';
import type { Options } from './options.js';
import { OPTIONS } from './schema.js';

/** Throws unless `value` suits the option. `label` is the option as the user wrote it. */
export function checkOption(name: keyof Options, value: unknown, label: string): void {
  if (OPTIONS[name].accepts(value)) return;
  const given =
    typeof value === 'string' || typeof value === 'object' ? JSON.stringify(value) : messageOf(value);
  throw new InputError(`${label} must be ${OPTIONS[name].expected}, not ${shortened(given, 80)}.`);
}

/** Checks options given by their camelCase names. `origin` says where they come from, in errors. */
export function parseOptions(value: unknown, origin: string): Options {
  if (!isRecord(value)) throw new InputError(`${origin} must be an object of options.`);
  const entries = Object.entries(value).filter(([, given]) => given !== undefined);
  for (const [name, given] of entries) {
    if (!Object.hasOwn(OPTIONS, name)) {
      const hint = suggestion(name, Object.keys(OPTIONS));
      throw new InputError(`${origin}: there is no option ${JSON.stringify(name)}.${hint}`);
    }
    checkOption(name as keyof Options, given, `${origin}: "${name}"`);
  }
  return Object.fromEntries(entries);
}
