import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** Loads the bundle with the bytecode that the build kept, which spares every start the compiling. */
const BUNDLE = join(__dirname, 'engine.js');
const BYTECODE = join(__dirname, 'engine.bytecode');

/** The bytecode starts with this. V8's own check is too weak: Node 20.19.0 takes that of 20.20.2, and misreads it. */
const NODE_BUILD = Buffer.from(
  JSON.stringify([
    process.versions,
    process.platform,
    process.arch,
    statSync(process.execPath, { throwIfNoEntry: false })?.size,
  ]),
);

function keptBytecode(): Buffer | undefined {
  const kept = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  return kept?.subarray(0, NODE_BUILD.length).equals(NODE_BUILD)
    ? kept.subarray(NODE_BUILD.length)
    : undefined;
}

const script = new Script(
  `(function (module, exports, require, __filename) {${readFileSync(BUNDLE, 'latin1')}\n})`,
  { filename: BUNDLE, cachedData: keptBytecode() },
);

export function keepBytecode(): void {
  writeFileSync(BYTECODE, Buffer.concat([NODE_BUILD, script.createCachedData()]));
}

const loaded = { exports: {} };
(script.runInThisContext() as (...scope: unknown[]) => void)(loaded, loaded.exports, require, BUNDLE);
export const engine = loaded.exports;
