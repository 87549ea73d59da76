import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import type { BuildOptions, Plugin } from 'esbuild';
import { asAscii, COMMONJS_BUNDLE } from './bundling.js';

const ENGINE = "require('./loader.js').engine";

const ENTRIES = {
  'hotspot.js': `#!/usr/bin/env node\n${ENGINE}.runAsCommand(process.argv.slice(2));\n`,
  'worker.js': `${ENGINE}.runAsWorker();\n`,
  'index.js': `exports.analyze = ${ENGINE}.analyze;\nexports.InputError = ${ENGINE}.InputError;\n`,
};

/** Every bundle must throw the same InputError, so this module is in none of them. */
const SHARED_MODULE = 'shared/base/errors.ts';

/** One small bundle serves the command, its workers and the library. What it imports lazily gets one of its own. */
export async function buildCommand(): Promise<void> {
  mkdirSync('dist', { recursive: true });
  writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
  const apart = new Set<string>();
  const bundle = (entryPoints: BuildOptions['entryPoints']): Promise<unknown> =>
    build({
      ...COMMONJS_BUNDLE,
      entryPoints,
      entryNames: '[name]',
      outdir: 'dist',
      plugins: [keptApart(apart)],
    });
  await bundle({ engine: 'cli/entries.ts', loader: 'cli/loader.ts' });
  for (const source of apart) await bundle([source]);
  writeFileSync('dist/engine.js', asAscii(readFileSync('dist/engine.js', 'utf8')));
  for (const [file, text] of Object.entries(ENTRIES)) writeFileSync(`dist/${file}`, text, { mode: 0o755 });
  keepBytecode();
}

/** Leaves out our modules that are imported lazily, and adds them to `sources`. esbuild splits only ES modules. */
function keptApart(sources: Set<string>): Plugin {
  return {
    name: 'kept-apart',
    setup(plugin) {
      plugin.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
        const source = resolve(resolveDir, path.replace(/\.js$/, '.ts'));
        const isOursAndLazy = kind === 'dynamic-import' && !relative('.', source).includes('node_modules');
        if (kind === 'entry-point' || !(isOursAndLazy || source === resolve(SHARED_MODULE))) return undefined;
        sources.add(source);
        return { path: `./${basename(path)}`, external: true };
      });
    },
  };
}

/** V8 compiles a function when it is first called, so the bytecode is taken after a small run. */
function keepBytecode(): void {
  const rehearsal = `
    const { engine, keepBytecode } = require('./dist/loader.js');
    process.on('exit', keepBytecode);
    engine.runAsCommand(['run', '--config', 'testcase/course/case.job.json', '--out', 'build/rehearsal']);`;
  for (const earlier of ['dist/engine.bytecode', 'build/rehearsal'])
    rmSync(earlier, { recursive: true, force: true });
  execFileSync(process.execPath, ['--eval', rehearsal], { stdio: 'pipe' });
}
