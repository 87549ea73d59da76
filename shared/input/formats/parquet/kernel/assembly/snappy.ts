// Snappy's raw format: pieces that each start with a tag, and are literal or copy what came before. Numbers compress to
// pieces of a few bytes in no predictable order, so a table describes each tag, and a short piece moves as one vector.

/** The bytes that the piece gives, and those that it takes. */
const LENGTHS: usize = memory.data(4 * 256);
const SIZES: usize = memory.data(4 * 256);
/** A copy's distance is some of the bits after the tag, and some of its own. A literal's is 0. */
const DISTANCE_MASKS: usize = memory.data(4 * 256);
const DISTANCE_BITS: usize = memory.data(4 * 256);
/** The least distance at which one vector moves the piece. */
const LEAST_DISTANCES: usize = memory.data(4 * 256);

const LONGEST_COPY: usize = 64;

for (let tag: u32 = 0; tag < 256; tag++) {
  const kind = tag & 3;
  const length = kind == 1 ? ((tag >> 2) & 7) + 4 : (tag >> 2) + 1;
  const distanceBytes = kind == 3 ? 4 : kind;
  store<u32>(4 * tag, length, LENGTHS);
  store<u32>(4 * tag, 1 + (kind ? distanceBytes : length), SIZES);
  store<u32>(4 * tag, maskOf(distanceBytes), DISTANCE_MASKS);
  store<u32>(4 * tag, kind == 1 ? (tag >> 5) << 8 : 0, DISTANCE_BITS);
  store<u32>(4 * tag, length > 16 ? u32.MAX_VALUE : kind ? length : 0, LEAST_DISTANCES);
}

function maskOf(bytes: u32): u32 {
  return <u32>(((<u64>1) << (8 * bytes)) - 1);
}

/** Where `unsnap` fails, what it gave is sound up to here. So the start of a page can be had from its first bytes. */
export let soundEnd: usize = 0;

function stopAt(target: usize): bool {
  soundEnd = target;
  return false;
}

/** Returns whether [source, sourceEnd) is sound, and gives exactly [start, end). */
export function unsnap(source: usize, sourceEnd: usize, start: usize, end: usize): bool {
  // The length comes first, which the page's header has given too.
  while (source < sourceEnd && load<u8>(source++) > 127);
  let target = start;
  while (source < sourceEnd) {
    if (target >= end) return stopAt(end);
    const entry = 4 * <usize>load<u8>(source);
    const operand = load<u32>(source, 1);
    const distance = (operand & load<u32>(entry, DISTANCE_MASKS)) | load<u32>(entry, DISTANCE_BITS);
    if (distance > target - start) return stopAt(target);
    let length = load<u32>(entry, LENGTHS);
    let size = load<u32>(entry, SIZES);
    if (distance >= load<u32>(entry, LEAST_DISTANCES)) {
      v128.store(target, v128.load(select<usize>(target - distance, source + 1, distance)));
    } else if (load<u32>(entry, DISTANCE_MASKS)) {
      if (!distance) return stopAt(target);
      repeat(target, distance, length);
    } else {
      // Past 60, the tag says how many bytes hold the length.
      const lengthBytes = max<u32>(length, 60) - 60;
      if (lengthBytes) length = (operand & maskOf(lengthBytes)) + 1;
      size = 1 + lengthBytes + length;
      const text = min(source + 1 + lengthBytes, sourceEnd);
      const fitting = min(min<usize>(length, end - target), sourceEnd - text);
      memory.copy(target, text, fitting);
      if (!length || fitting < length) return stopAt(target + fitting);
    }
    source += size;
    target += length;
  }
  if (source == sourceEnd) return target == end || stopAt(min(target, end));
  // The last piece was cut short.
  return stopAt(max(target, start + LONGEST_COPY) - LONGEST_COPY);
}

/** A copy may overlap what it writes, and then repeats it. */
function repeat(target: usize, distance: usize, length: usize): void {
  const stride = min<usize>(distance, 16);
  const end = target + length;
  do v128.store(target, v128.load(target - distance));
  while ((target += stride) < end);
}
