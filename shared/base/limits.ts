/** Past these a run is refused, in bounded memory. docs/reference/input.md lists them for users. */

export const MAX_ROW_BYTES = 16 * 1024 * 1024;
export const MAX_COLUMNS = 16_384;
export const MAX_WHERE_COLUMNS = 12;
/** Below 2⁵³, so that a weight's whole part is exact. */
export const MAX_WEIGHT = 9e15;
/** The events that one row may stand for. */
export const MAX_COUNT = 1e9;
/** Under `distinct`. Each takes up to 60 bytes, and a merge holds it twice, in a function of 3 GB. */
export const MAX_DISTINCT_ROWS = 20_000_000;

/** An archive may expand to this many times its size, or to `FREE_EXPANSION_BYTES` if that is more. */
export const MAX_EXPANSION_RATIO = 250;
export const FREE_EXPANSION_BYTES = 1024 ** 3;

export const MAX_ZIP_MEMBERS = 10_000;

export const MAX_ZONE_FILE_BYTES = 256 * 1024 * 1024;

/** For events in a format that is held whole, and takes several times its size. */
export const MAX_WHOLE_FILE_BYTES = 256 * 1024 * 1024;

/** For a GeoPackage, which is never parsed at once, and for JSON, through all of which plan must go. */
export const MAX_UNCUT_FILE_BYTES = 1024 * 1024 * 1024;

export const MAX_CELLS = 500_000_000;
export const MAX_LOCATIONS = 10_000_000;
export const MAX_STEPS = 1_000_000;
export const MAX_NONEMPTY_CELLS = 2 ** 25;
