/** The part of the WebAssembly API in use here; TypeScript declares it only for browsers. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

type Exports = Record<string, { value: number }> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
};

export interface Instance<Functions> {
  call: Functions;
  buffer: ArrayBuffer;
  constant: (name: string) => number;
  /** A view from the address that an export names. */
  doubles: (name: string, length: number) => Float64Array;
  integers: (name: string, length: number) => Int32Array;
}

const PAGE_BYTES = 65_536;
const compiled = new Map<string, object>();

/** An instance with memory to `extraBytes` past its `MEMORY_END`, never grown again. Untouched pages cost nothing. */
export function instantiate<Functions>(
  base64: string,
  extraBytes: (call: Functions) => number = () => 0,
): Instance<Functions> {
  const module = compiled.get(base64) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
  compiled.set(base64, module);
  const exports = exportsOf(module);
  const constant = (name: string): number => exports[name].value;
  const lacking =
    constant('MEMORY_END') + extraBytes(exports as Functions) - exports.memory.buffer.byteLength;
  exports.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const { buffer } = exports.memory;
  const doubles = (name: string, length: number): Float64Array =>
    new Float64Array(buffer, constant(name), length);
  const integers = (name: string, length: number): Int32Array =>
    new Int32Array(buffer, constant(name), length);
  return { call: exports as Functions, buffer, constant, doubles, integers };
}

function exportsOf(module: object): Exports {
  try {
    return new WebAssembly.Instance(module).exports;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new Error(
      'There is not enough address space for WebAssembly, of which Node reserves far more than it uses. ' +
        'Lift ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler.',
      { cause },
    );
  }
}
