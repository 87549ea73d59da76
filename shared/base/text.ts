import { closest, distance } from 'fastest-levenshtein';

/** 1234567 as 1,234,567, in every locale and without loading one. */
export function grouped(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(3))}%`;
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** Users' text inside a message: short, in quotes, with control characters escaped. */
export function quoted(text: string): string {
  return JSON.stringify(shortened(text, 80));
}

export function listed(items: readonly string[], most = 12): string {
  const rest = items.length - most;
  return items.slice(0, most).join(', ') + (rest > 0 ? ` and ${grouped(rest)} more` : '');
}

/** A sentence, with a leading space, that offers the candidate nearest to a misspelt word; or nothing. */
export function suggestion(word: string, candidates: readonly string[]): string {
  if (candidates.length === 0) return '';
  const nearest = candidates.find((candidate) => candidate.startsWith(word)) ?? closest(word, candidates);
  const isNear = nearest.startsWith(word) || distance(word, nearest) <= Math.max(2, word.length * 0.6);
  return isNear ? ` Did you mean ${nearest}?` : '';
}

/** The least of …, 1, 2, 5, 10, … that is not below `value`, for a size to suggest. */
export function roundNumberFrom(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  const choices = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  return choices.find((choice) => choice >= value * (1 - 1e-9)) ?? value;
}
