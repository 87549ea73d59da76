import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND, sandbox } from '../support/command.js';
import { plainCsv, scattered } from '../support/events.js';

const box = () => sandbox({ 'a.csv': plainCsv(scattered(100)) });

function runAs(version: string, folder: string, ...args: string[]) {
  const disguise = `Object.defineProperty(process.versions, 'node', { value: '${version}' })`;
  return spawnSync(process.execPath, ['--import', `data:text/javascript,${disguise}`, ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
}

it('the kept bytecode serves the Node that made it, and no other', () => {
  const { folder, path, read, write } = box();
  cpSync(dirname(COMMAND), path('dist'), { recursive: true });
  // V8 checks only the source's length, so the message tells which of the two was run.
  write('dist/engine.js', read('dist/engine.js').replace('Name a command.', 'From the source'));
  expect(runAs(process.versions.node, folder, 'dist/hotspot.js').stderr).toContain('Name a command.');
  expect(runAs('20.19.99', folder, 'dist/hotspot.js').stderr).toContain('From the source');
});

it.each([
  ['22.6.0', 0, /^(?!hotspot:)/],
  ['22.7.0', 1, /^hotspot: Node 22.7.0 .*22.10 or later\.\n$/],
  ['22.9.0', 1, /22.10 or later/],
  ['22.10.0', 0, /^(?!hotspot:)/],
])('a run on Node %s exits with %d', (version, status, stderr) =>
  expect(runAs(version, box().folder, COMMAND, 'run', 'a.csv', '--out', 'out')).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  }),
);
