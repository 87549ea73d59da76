import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { median } from '../shared/base/median.js';
import { BENCH_FOLDER } from './files.js';
import { NODE } from './node.js';

export interface Contender {
  name: string;
  command: string[];
  /** Untimed, before each run. */
  prepare?: () => void;
  /** For one that prints the seconds of a part of its work. */
  isSelfTimed?: boolean;
}

export interface Measurement {
  name: string;
  seconds: number;
  /** Absent for a program that is not Node. */
  peakMegabytes?: number;
  processorSeconds?: number;
  stdout: string;
}

const PEAK_FILE = resolve(BENCH_FOLDER, 'peak');
const PEAK_HOOK = resolve(BENCH_FOLDER, 'peak.cjs');

export function execute([program, ...args]: string[]): string {
  // With extra certificates Node takes far longer to start, which would flatter a ratio to `node -e 0`.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout, stderr } = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed:\n${stderr}`);
  return stdout;
}

/** An untimed run of each fills the page cache and gives its memory and processor time. Then whole processes are timed in turn. */
export function measure(contenders: Contender[], runs: number): Measurement[] {
  const write = `require('fs').writeFileSync(${JSON.stringify(PEAK_FILE)}, JSON.stringify(process.resourceUsage()))`;
  writeFileSync(PEAK_HOOK, `process.on('exit', () => ${write});`);
  const warmed = contenders.map(({ name, command: [program, ...args], prepare, isSelfTimed }) => {
    prepare?.();
    if (program !== NODE || isSelfTimed) return { name, stdout: execute([program, ...args]) };
    rmSync(PEAK_FILE, { force: true });
    const stdout = execute([program, '--require', PEAK_HOOK, ...args]);
    const usage = JSON.parse(readFileSync(PEAK_FILE, 'utf8')) as NodeJS.ResourceUsage;
    const processorSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    return { name, stdout, peakMegabytes: usage.maxRSS / 1024, processorSeconds };
  });
  const times = Array.from({ length: runs }, () =>
    contenders.map(({ command, prepare, isSelfTimed }) => {
      prepare?.();
      const start = performance.now();
      const stdout = execute(command);
      return isSelfTimed ? Number(stdout) : (performance.now() - start) / 1000;
    }),
  );
  return warmed.map((measurement, index) => ({
    ...measurement,
    seconds: median(times.map((run) => run[index])),
  }));
}
