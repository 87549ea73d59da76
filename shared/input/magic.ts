/* eslint-disable no-control-regex -- magic bytes are what is looked for */

/** How files start, read as Latin-1. Each has a byte that no text has, since a header may start with any letters. */
export const MAGIC = {
  parquet: /^PAR1.{0,32}[\x00-\x08\x0e-\x1f]/s,
  gzip: /^\x1f\x8b/,
  zip: /^PK\x03\x04/,
  shapefile: /^\0\0'\n/,
};

export function containerOf(head: Buffer): keyof typeof MAGIC | undefined {
  const start = head.toString('latin1', 0, 64);
  return (Object.keys(MAGIC) as (keyof typeof MAGIC)[]).find((name) => MAGIC[name].test(start));
}
