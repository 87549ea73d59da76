import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { table } from '../cli/terminal/table.js';
import { grouped } from '../shared/base/text.js';
import { checkAgreement } from './agreement.js';
import { hotspot, OUT } from './case.js';
import { CASES } from './cases.js';
import { execute, measure } from './measure.js';
import { versionOfNode } from './node.js';
import { installPeers, PEER_VERSIONS } from './peers.js';

const { values, positionals } = parseArgs({
  options: { rows: { type: 'string', default: '14000000' }, runs: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const [rows, runs] = [Number(values.rows), Number(values.runs)];
const names = positionals.length > 0 ? positionals : Object.keys(CASES);
if (!names.every((name) => name in CASES) || !(rows >= 1 && runs >= 1)) {
  console.error(`Usage: npm run bench -- [${Object.keys(CASES).join(' ')}] [--rows N] [--runs N]`);
  process.exit(2);
}

installPeers();
console.log(
  `${grouped(rows)} synthetic rows, medians of ${runs} runs. ${availableParallelism()} cores of ${cpus()[0].model}, ` +
    `Node ${versionOfNode()}, @duckdb/node-api ${PEER_VERSIONS.duckdb}, Polars ${PEER_VERSIONS.polars} in Python.`,
);

for (const name of names) {
  const { contenders, checked, referee } = await CASES[name](rows);
  const measured = measure(contenders, runs);
  const lines = table(measured, [
    { heading: name, text: (each) => each.name },
    { heading: 'seconds', text: ({ seconds }) => seconds.toFixed(3), isNumeric: true },
    {
      heading: 'ratio',
      text: ({ seconds }) => `${(seconds / measured[0].seconds).toFixed(2)}×`,
      isNumeric: true,
    },
    { heading: 'processor s', text: ({ processorSeconds }) => processorSeconds?.toFixed(2), isNumeric: true },
    { heading: 'peak MB', text: ({ peakMegabytes }) => peakMegabytes?.toFixed(0), isNumeric: true },
  ]);
  console.log(`\n${lines.join('\n')}`);
  if (checked === undefined) continue;
  execute(hotspot('', ...checked, '--preset', 'none', '--area', 'nonempty', '--cells', 'all').command);
  const peers = referee ? measure([referee], 0) : measured;
  for (const peer of peers.filter((each) => ['DuckDB', 'Polars'].includes(each.name))) {
    console.log(`  ${peer.name} agrees on all ${grouped(checkAgreement(`${OUT}/cells.csv`, peer))} counts.`);
  }
}
