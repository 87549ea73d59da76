import type { Options } from './options.js';
import { flagOf, OPTIONS } from './schema.js';

const NAMES = new Map(Object.keys(OPTIONS).map((name) => [flagOf(name), name as keyof Options]));

/** As `quoted` and `JSON.stringify` write users' text. */
const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
/** A flag is a word of its own, and no part of a file's name. */
const FLAG = /(?<![^\s(])(--[a-z]+(?:-[a-z]+)*)(?![\w/-]|\.\w)/.source;
/** The word after it, without the sentence's punctuation. */
const WORD = `(?:([ =])(${QUOTED}|'[^']*'|(?!--)[^\\s"]*[^\\s".,;:)]))?`;

/**
 * Messages are written with flags. This names each as options files and the library do, so `--date-order dmy` becomes
 * `"dateOrder": "dmy"`. What is in quotes stays as it is, and so do the `paths`, which messages do not quote.
 */
export function withOptionNames(message: string, paths: readonly (string | undefined)[] = []): string {
  const own = paths
    .flatMap((path) => (path && /--|"/.test(path) && message.includes(path) ? path : []))
    .map((path) => path.replace(/\W/g, '\\$&'));
  const pattern = new RegExp([...own, QUOTED, FLAG + WORD].join('|'), 'g');
  return message.replace(pattern, (match, flag?: string, space = '', word?: string) => {
    const name = NAMES.get(flag ?? '');
    if (!name) return match;
    const value = word === undefined ? undefined : valueIn(word, name);
    return value === undefined ? `"${name}"${space as string}${word ?? ''}` : `"${name}": ${value}`;
  });
}

/** The options that a message names, each with the values that it proposes. */
export function optionsNamedIn(message: string): Map<keyof Options, string[]> {
  const named = new Map<keyof Options, string[]>();
  for (const [, flag = '', , word] of message.matchAll(new RegExp(`${QUOTED}|${FLAG}${WORD}`, 'g'))) {
    const name = NAMES.get(flag);
    if (!name) continue;
    const value = word && valueIn(word, name);
    named.set(name, [...new Set([named.get(name) ?? [], value ? String(JSON.parse(value)) : []].flat())]);
  }
  return named;
}

/** As JSON. Undefined for a word that may only go on with the sentence. */
function valueIn(word: string, name: keyof Options): string | undefined {
  const option = OPTIONS[name];
  if (option.flag === 'number') return option.accepts(Number(word)) ? word : undefined;
  if (option.flag === 'switch') return undefined;
  if (word.startsWith('"')) return word;
  const text = word.replace(/^'(.*)'$/, '$1');
  const mayBeProse = option.accepts('and') && /^[a-z]+$/.test(text) && !['none', 'all'].includes(text);
  return option.accepts(text) && !mayBeProse ? JSON.stringify(text) : undefined;
}
