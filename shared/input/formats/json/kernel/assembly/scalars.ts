// JSON's values but for objects and lists, and Python's NaN.

const QUOTE: u8 = 34;
const BACKSLASH: u8 = 92;
/** Their first four letters, or three, as little-endian integers. */
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALS: u32 = 0x736c6166;
const NAN: u32 = 0x4e614e;

/** For the start of a sound value. */
export function isNull(at: usize): bool {
  return (load<u8>(at) | 32) == 110;
}

/** Where the value at an address ends, or 0 if there is none. */
export function endOfScalar(at: usize, mayHaveEscapes: bool): usize {
  if (load<u8>(at) == QUOTE) return endOfText(at + 1, mayHaveEscapes);
  if (load<u8>(at) <= 57) return endOfNumber(at);
  const word = load<u32>(at);
  if (word == NULL || word == TRUE) return at + 4;
  if (word == FALS && load<u8>(at, 4) == 101) return at + 5;
  return (word & 0xffffff) == NAN ? at + 3 : 0;
}

function endOfText(at: usize, mayHaveEscapes: bool): usize {
  while (at) {
    const bytes = v128.load(at);
    const isMark = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
    const marks = i8x16.bitmask(v128.or(isMark, i8x16.lt_u(bytes, i8x16.splat(32))));
    at += marks ? ctz(marks) : 16;
    if (!marks) continue;
    if (load<u8>(at) == QUOTE) return at + 1;
    at = mayHaveEscapes && load<u8>(at) == BACKSLASH ? endOfEscape(at + 1) : 0;
  }
  return 0;
}

/** From the letter after the backslash: one of `"\/bfnrt`, or `u` and four hex digits. */
function endOfEscape(at: usize): usize {
  const letter = load<u8>(at);
  if (letter == QUOTE || letter == BACKSLASH || letter == 47) return at + 1;
  if (letter == 98 || letter == 102 || letter == 110 || letter == 114 || letter == 116) return at + 1;
  if (letter != 117) return 0;
  for (let digit = at + 1; digit < at + 5; digit++)
    if (!isDigit(digit) && <u32>(load<u8>(digit) | 32) - 97 > 5) return 0;
  return at + 5;
}

function endOfNumber(at: usize): usize {
  if (load<u8>(at) == 45) at++;
  at = load<u8>(at) == 48 ? at + 1 : endOfDigits(at);
  if (at && load<u8>(at) == 46) at = endOfDigits(at + 1);
  if (!at || (load<u8>(at) | 32) != 101) return at;
  const isSigned = load<u8>(at, 1) == 43 || load<u8>(at, 1) == 45;
  return endOfDigits(at + (isSigned ? 2 : 1));
}

/** There must be one. */
function endOfDigits(at: usize): usize {
  if (!isDigit(at)) return 0;
  while (isDigit(++at));
  return at;
}

function isDigit(at: usize): bool {
  return <u32>load<u8>(at) - 48 < 10;
}
