// What the kernel and its host must agree on. AssemblyScript compiles this file too.

/** The replicates that are sifted at once: two vectors of four, so that one works while the other's sum is awaited. */
export const LANES = 8;
