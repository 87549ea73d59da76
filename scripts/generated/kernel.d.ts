/** The WebAssembly modules in base64, which the build writes to build/kernel.js. */
export declare const scanner: string;
export declare const pages: string;
export declare const lines: string;
export declare const counter: string;
export declare const zoning: string;
export declare const sieve: string;
export declare const squares: string;
export declare const zstd: string;
