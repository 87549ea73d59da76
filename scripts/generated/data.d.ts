/** A file that the build took from a library, and wrote to build/ as a module. */
export declare const base64: string;
