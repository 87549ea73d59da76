import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { defineConfig } from 'vitest/config';
import { skippedReporter } from './test/support/skipped-reporter.js';

/** Whatever the user's environment and ~/.aws hold, a test knows only its project's endpoint and dummy keys. */
const setupFiles = ['test/support/confine-aws.ts'];

/** `npm test` runs these after LocalStack's, which end before the others. */
const LONGEST = ['test/package.test.ts', 'test/report/size.test.ts'];

/** What `npm run test:quick` leaves out, beside LocalStack: the browser, GDAL, installs, the command and the slowest files. */
const NOT_QUICK = [
  'test/{cdk,cli,release,report}/**',
  'test/notices.test.ts',
  'test/analysis/{alerts,behind,flares,groups,replay,scale,streets}/**',
  'test/analysis/{answers-of-real-data,zones}.test.ts',
  'test/functions/{limits,rolling,rolling-alerts}.test.ts',
  'test/input/**/{formats,layouts,partitions,positions,real-formats,workbooks}.test.ts',
  'test/output/{geojson,geoparquet}.test.ts',
  'test/pipeline/{cache,chunks}.test.ts',
  'test/space/{grids,hexagon-memo,nearby-edges,zone-space}.test.ts',
  'test/statistics/{baselines,edges,gi-star,noise-*,peaks/peaks}.test.ts',
  'test/statistics/flares/{level,scan,trials}.test.ts',
  'test/storage/s3-storage.test.ts',
  'test/time/{doubts,parts}.test.ts',
];

/** These replace modules or close a browser at their end, so each needs modules of its own. The other files load theirs once. */
const ISOLATED = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .map((file) => `test/${file.replaceAll(sep, '/')}`)
  .filter(
    (file) =>
      file.endsWith('.test.ts') && /vi\.(mock|doMock)\(|lacksChromium/.test(readFileSync(file, 'utf8')),
  );

const leftOut = (mode: string): string[] => [
  'test/localstack/**',
  ...LONGEST,
  ...(mode === 'quick' ? NOT_QUICK : []),
];

const withoutLocalStack = {
  globalSetup: ['test/support/refusing-endpoint.ts'],
  setupFiles,
  testTimeout: 120_000,
};

export default defineConfig(({ mode }) => ({
  test: {
    // The quick tests have every processor. In the whole suite, the one that Vitest keeps free is LocalStack's.
    maxWorkers: mode === 'quick' ? '100%' : undefined,
    reporters: ['default', skippedReporter],
    projects: [
      {
        test: {
          ...withoutLocalStack,
          name: 'local',
          include: ['test/**/*.test.ts'],
          exclude: [...leftOut(mode), ...ISOLATED],
          isolate: false,
        },
      },
      { test: { ...withoutLocalStack, name: 'isolated', include: ISOLATED, exclude: leftOut(mode) } },
      { test: { ...withoutLocalStack, name: 'longest', include: LONGEST } },
      {
        test: {
          name: 'localstack',
          include: ['test/localstack/**/*.test.ts'],
          globalSetup: ['test/localstack/support/global-setup.ts'],
          setupFiles,
          // A file at a time, since some change the functions for all. They share what is known of the executions.
          sequence: { groupOrder: 1 },
          fileParallelism: false,
          isolate: false,
          maxConcurrency: 6,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
}));
