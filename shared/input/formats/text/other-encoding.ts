import { isUtf8 } from 'node:buffer';

const NOT_ASCII = /[\x80-\x9f\xa1-\xff]/g;
/** Other scripts have word after word of such bytes. In Shift-JIS, GBK and Big5 every second may be ASCII. */
const DENSE = /(?:[\x80-\x9f\xa1-\xff][@-~]?){3,}/g;
/** As in 2015年1月, where each unit is two bytes. */
const DATE_WITH_UNITS = /(?:19|20)\d\d[\x81-\xfe][@-\xfe] ?\d\d?[\x81-\xfe][@-\xfe]/;
/** Letters of Central Europe, which in Windows-1252 are signs such as ³ and ¿ inside a word. */
const SIGN_IN_WORD = /[a-z\xe0-\xff][\xb1\xb3\xb6\xb9\xbc\xbe\xbf][a-z]/g;

const ADVICE =
  'Its text looks like neither UTF-8 nor Windows-1252. Name its encoding with --encoding, such as euc-kr, shift_jis, ' +
  'gbk, big5, windows-1250, windows-1251 or windows-1252.';

/** For text that is not UTF-8, and makes no words in Windows-1252 either. */
export function doubtOfEncoding(bytes: Buffer): string | undefined {
  if (isUtf8(bytes)) return undefined;
  if (DATE_WITH_UNITS.test(bytes.toString('latin1'))) return ADVICE;
  const text = bytes
    .toString('latin1')
    .split(/[^@-\xff]+/)
    .filter((word) => /[\x80-\xff]/.test(word) && !isUtf8(Buffer.from(word, 'latin1')))
    .join(' ');
  const countIn = (part: string): number => part.match(NOT_ASCII)?.length ?? 0;
  const [all, dense] = [countIn(text), countIn((text.match(DENSE) ?? []).join(''))];
  const signs = text.match(SIGN_IN_WORD)?.length ?? 0;
  return (dense >= 4 && dense > 0.6 * all) || (signs >= 2 && signs > 0.1 * all) ? ADVICE : undefined;
}
