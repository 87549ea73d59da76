import { baselinePath } from './baseline.js';
import type { Options } from './options.js';

export function isPrjFile(crs: string): boolean {
  return /\.prj$/i.test(crs);
}

/** The options that name files, each with its path or key. */
export function filesIn(options: Options): ['zones' | 'crs' | 'zonesCrs', string][] {
  return (['zones', 'crs', 'zonesCrs'] as const).flatMap((name) => {
    const value = options[name];
    return value !== undefined && (name === 'zones' || isPrjFile(value)) ? [[name, value] as const] : [];
  });
}

/** Those, and a baseline's, which may be a folder's. */
export function pathsIn(options: Options): string[] {
  return [...filesIn(options).map(([, path]) => path), baselinePath(options) ?? []].flat();
}
