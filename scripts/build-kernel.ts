import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { ZSTD_PACKAGE } from './bundling.js';

const KERNELS = {
  scanner: 'shared/input/formats/text/kernel',
  pages: 'shared/input/formats/parquet/kernel',
  lines: 'shared/input/formats/json/kernel',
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
  module += `export const zstd = '${zstdDecoder().toString('base64')}';\n`;
  mkdirSync('build', { recursive: true });
  writeFileSync('build/kernel.js', module);
}

/** The package has it only within its script, and compiled for size. With its calls inlined it is a quarter faster. */
function zstdDecoder(): Buffer {
  const found = /AGFzbQ[\w+/=]+/.exec(readFileSync(`${ZSTD_PACKAGE}/dist/zstddec-stream.mjs`, 'utf8'));
  if (!found) throw new Error(`${ZSTD_PACKAGE} no longer has its WebAssembly where it was.`);
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt } = binaryen.Features;
  const decoder = binaryen.readBinary(Buffer.from(found[0], 'base64'));
  decoder.setFeatures(BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(60);
  binaryen.setFlexibleInlineMaxSize(200);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  decoder.optimize();
  return Buffer.from(decoder.emitBinary());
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
