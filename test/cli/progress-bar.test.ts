import { spawnSync } from 'node:child_process';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { withProgressBar } from '../../cli/terminal/progress-bar.js';
import { COMMAND, sandbox } from '../support/command.js';
import { block, csvOf } from '../support/events.js';

const CLEAR = '\r\x1b[K';

/** Puts a stream in the place of standard error, and returns what is written to it. */
function terminal(traits: { isTTY?: boolean; columns?: number } = {}, name = 'xterm') {
  const written: string[] = [];
  const stream = { isTTY: true, columns: 80, write: (text: string) => written.push(text), ...traits };
  const spy = vi.spyOn(process, 'stderr', 'get').mockReturnValue(stream as unknown as typeof process.stderr);
  vi.stubEnv('TERM', name);
  onTestFinished(() => {
    spy.mockRestore();
    vi.unstubAllEnvs();
  });
  return written;
}

const show = (shares: number[], quiet = false) =>
  withProgressBar({ quiet }, async (onProgress) => {
    for (const share of shares) onProgress('Counting', share);
    return 'done';
  });

/** Runs the built command after `script`, with a standard error that passes for a terminal. */
function runAtTerminal(script = '') {
  const { folder } = sandbox({
    'a.csv': csvOf(block(5, 5, 1)),
    'terminal.cjs': `process.stderr.isTTY = true; ${script}`,
  });
  return spawnSync(
    process.execPath,
    ['--require', './terminal.cjs', COMMAND, 'run', 'a.csv', '--out', 'out', '--json'],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, TERM: 'xterm' } },
  );
}

describe('the progress bar', () => {
  it('redraws one line, and leaves it empty', async () => {
    const written = terminal();
    expect(await show([0, 0.5, 1])).toBe('done');
    expect(written).toEqual([
      `${CLEAR}Counting ${'░'.repeat(30)} 0%`,
      `${CLEAR}Counting ${'█'.repeat(15)}${'░'.repeat(15)} 50%`,
      `${CLEAR}Counting ${'█'.repeat(30)} 100%`,
      CLEAR,
    ]);
  });

  it('makes way for the message of a failure', async () => {
    const written = terminal();
    const failing = withProgressBar({}, async (onProgress) => {
      onProgress('Counting', 0.5);
      throw new Error('No.');
    });
    await expect(failing).rejects.toThrow('No.');
    expect(written.at(-1)).toBe(CLEAR);
  });

  it.each([
    [25, `Counting ${'█'.repeat(10)} 100%`],
    [6, 'Count'],
    // As a terminal says that does not know its size.
    [0, `Counting ${'█'.repeat(30)} 100%`],
  ])('stays on one line of %i columns', async (columns, line) => {
    const written = terminal({ columns });
    await show([1]);
    expect(written[0]).toBe(CLEAR + line);
  });

  it.each([
    ['with --quiet', {}, 'xterm', true],
    ['in a pipe or a file', { isTTY: false }, 'xterm', false],
    ['on a terminal that cannot clear a line', {}, 'dumb', false],
  ])('writes nothing %s', async (_, traits, name, quiet) => {
    const written = terminal(traits, name);
    expect(await show([0.5], quiet)).toBe('done');
    expect(written).toEqual([]);
  });

  it("is gone before a run's warnings, and stays out of its JSON", () => {
    const { stdout, stderr } = runAtTerminal();
    expect(JSON.parse(stdout).status).toBe('succeeded');
    expect(stderr.split(CLEAR).slice(-2)).toEqual([
      `Scoring ${'█'.repeat(30)} 100%`,
      expect.stringMatching(/^Warning: /),
    ]);
  });

  it('is gone after Ctrl-C', () => {
    const { status, stderr } = runAtTerminal(`
      const write = process.stderr.write.bind(process.stderr);
      process.stderr.write = (text) => write(text) && text.includes('Scoring') && process.emit('SIGINT');`);
    expect(status).toBe(130);
    expect(stderr.split(CLEAR).slice(-2)).toEqual([expect.stringMatching(/^Scoring/), '']);
  });
});
