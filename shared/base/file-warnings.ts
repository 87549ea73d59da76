import { listed } from './text.js';

export interface FileWarning {
  file: string;
  warning: string;
}

/** An example or a count, in which two files' warnings of one kind may differ. */
const PARTICULARS = /such as (?:"[^"]*"|\S+)|[\d,]+ dates?/g;

/** A lake has thousands of files that are alike. Each warning is given for the first, and names the others. */
export function oncePerKind(found: FileWarning[]): string[] {
  const kinds = new Map<string, { warning: string; files: Set<string> }>();
  for (const { file, warning } of found) {
    const kind = warning.replace(file, '').replace(PARTICULARS, '');
    const first = kinds.get(kind);
    if (!first) kinds.set(kind, { warning, files: new Set([file]) });
    else if (warning !== first.warning) first.files.add(file);
  }
  return [...kinds.values()].map(({ warning, files }) =>
    files.size === 1 ? warning : `${warning} Likewise for ${listed([...files].slice(1), 3)}.`,
  );
}
