import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { INPUTS, JOBS } from './cases.js';

/** Records what a release gives for the cases: npx tsx test/release/record.ts CHECKOUT_OF_THE_RELEASE */

export interface Recording {
  /** In base64. They are kept, so that a later change to the cases cannot reach an earlier release's. */
  inputs: Record<string, string>;
  runs: { name: string; job: string; files: Record<string, string> }[];
}

const checkout = resolve(process.argv[2]);
const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: checkout, encoding: 'utf8' });
const cwd = mkdtempSync(join(tmpdir(), 'hotspot-release-'));
const recording: Recording = { inputs: {}, runs: [] };
for (const [name, content] of Object.entries(INPUTS)) {
  writeFileSync(join(cwd, name), content);
  recording.inputs[name] = Buffer.from(content).toString('base64');
}
for (const [name, options] of Object.entries(JOBS)) {
  const job = JSON.stringify(options);
  writeFileSync(join(cwd, 'case.job.json'), job);
  const command = [join(checkout, 'dist/hotspot.js'), 'run', '--config', 'case.job.json', '--out', 'out'];
  execFileSync(process.execPath, command, { cwd, stdio: 'pipe' });
  // The report is a page for people, and no stored format.
  const read = (file: string) => (file === 'report.html' ? '' : readFileSync(join(cwd, 'out', file), 'utf8'));
  const files = Object.fromEntries(readdirSync(join(cwd, 'out')).map((file) => [file, read(file)]));
  recording.runs.push({ name, job, files });
}
rmSync(cwd, { recursive: true });
writeFileSync(
  new URL(`${commit.trim()}.json.br`, import.meta.url),
  brotliCompressSync(JSON.stringify(recording)),
);
