import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';

/** The Node that runs the timed commands, DuckDB's too. */
export const NODE = resolve(process.env.HOTSPOT_BENCH_NODE ?? process.execPath);

export function versionOfNode(): string {
  return execFileSync(NODE, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim();
}
