import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const KERNELS = {
  scanner: 'shared/input/text/kernel',
  pages: 'shared/input/parquet/kernel',
  counter: 'shared/counts/kernel',
  squares: 'shared/space/grids/kernel',
  zoning: 'shared/space/zones/kernel',
  sieve: 'shared/statistics/flares/kernel',
};
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort= --outFile kernel.wasm';

/** Compiles the WebAssembly into a JavaScript module, so that every bundle carries it. */
export async function buildKernel(): Promise<void> {
  let module = '';
  for (const [name, folder] of Object.entries(KERNELS)) {
    module += `export const ${name} = '${(await compile(`${folder}/assembly/index.ts`)).toString('base64')}';\n`;
  }
  mkdirSync('build', { recursive: true });
  writeFileSync('build/kernel.js', module);
}

async function compile(entry: string): Promise<Buffer> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([entry, ...FLAGS.split(' ')], {
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents;
    },
  });
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- the compiler's streams collect their text
  if (error || !binary) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return Buffer.from(binary);
}
