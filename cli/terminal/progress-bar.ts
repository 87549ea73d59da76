import type { Options } from '../../shared/options/options.js';

const WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export type OnProgress = (label: string, share: number) => void;

/** Shows a bar while `work` runs, but only to a person at a terminal. */
export async function withProgressBar<T>(
  { quiet }: Options,
  work: (onProgress: OnProgress) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  if (quiet || !stderr.isTTY || process.env.TERM === 'dumb') return work(() => undefined);
  const clear = (): void => void stderr.write(CLEAR_LINE);
  // Ctrl-C exits without unwinding.
  process.once('exit', clear);
  try {
    return await work((label, share) => stderr.write(CLEAR_LINE + lineOf(label, share, stderr.columns)));
  } finally {
    process.off('exit', clear);
    clear();
  }
}

/** Short of the last column, since a line that wraps cannot be drawn over. */
function lineOf(label: string, share: number, columns: number): string {
  const room = (columns || Infinity) - 1;
  const width = Math.max(0, Math.min(WIDTH, room - `${label}  100%`.length));
  const bar = '█'.repeat(Math.round(share * width)).padEnd(width, '░');
  return `${label} ${bar} ${Math.floor(share * 100)}%`.slice(0, room);
}
