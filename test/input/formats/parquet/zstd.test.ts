import { describe, expect, it } from 'vitest';
import { decompressed } from '../../../../shared/input/formats/parquet/pages.js';
import { startOfZstd, unzstd } from '../../../../shared/input/formats/parquet/zstd.js';
import { range } from '../../../support/events.js';

const TEXT = range(60_000)
  .map((at) => (at % 37) ** 2)
  .join();
/** That text as the reference library packs it at level 3, in two blocks. The second starts at byte 94. */
const FRAME = Buffer.from(
  'KLUv/aB0cAMAjAIAMkgQC7C1DWTS1jqbMYAHt2S7s10Um9I6oh5pUrgk3NBHesNcMpP4yCP4CqaAi+SOPCK3dnWTe7Ij9mj24gWP3F3zHQEDAHL/DkvtClZ4W4MZTQAACDEBAHBwORAC',
  'base64',
);
const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString();

describe('a page of Zstandard', () => {
  it.each([
    ['says it is shorter', FRAME, TEXT.length - 1, /not valid Zstandard/],
    ['says it is longer', FRAME, TEXT.length + 1, /not valid Zstandard/],
    ['says it has two gigabytes', FRAME, 2 ** 31 - 1, /claims 2147483647 bytes/],
    ['says it has less than nothing', FRAME, -70, /claims -70 bytes/],
    ['is cut short', FRAME.subarray(0, -1), TEXT.length, /not valid Zstandard/],
    ['is something else', FRAME.subarray(1), TEXT.length, /not valid Zstandard/],
  ])('is refused if it %s, and the next is read', (_, stored, length, problem) => {
    expect(() => unzstd(stored, length)).toThrow(problem);
    // This takes Node's own decoder, where it has one.
    expect(() => decompressed(stored, length, 'ZSTD')).toThrow(problem);
    expect(textOf(unzstd(FRAME, TEXT.length)) === TEXT).toBe(true);
  });

  it('may be larger than the memory that the decoder starts with', () => {
    const frames = Buffer.concat(range(100).map(() => FRAME));
    expect(textOf(unzstd(frames, 100 * TEXT.length)) === TEXT.repeat(100)).toBe(true);
    expect(textOf(decompressed(frames, 100 * TEXT.length, 'ZSTD')) === TEXT.repeat(100)).toBe(true);
  });

  it('gives its start from its first blocks, and no more than is wanted', () => {
    expect(textOf(startOfZstd(FRAME, 1000))).toBe(TEXT.slice(0, 1000));
    expect(textOf(startOfZstd(FRAME.subarray(0, 96), 10 ** 6)) === TEXT.slice(0, 128 * 1024)).toBe(true);
    expect(startOfZstd(FRAME.subarray(0, 50), 1000)).toHaveLength(0);
    expect(startOfZstd(FRAME.subarray(1), 1000)).toHaveLength(0);
  });
});
