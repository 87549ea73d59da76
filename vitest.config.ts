import { defineConfig } from 'vitest/config';

/** Whatever the user's environment and ~/.aws hold, a test knows only its project's endpoint and dummy keys. */
const setupFiles = ['test/support/confine-aws.ts'];

/** What `npm run test:quick` leaves out, beside LocalStack: the browser, GDAL, installs and the slowest files. */
const NOT_QUICK = [
  'test/package.test.ts',
  'test/report/{page,places-and-zones,safety,size}.test.ts',
  'test/output/geojson.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    projects: [
      {
        test: {
          name: 'local',
          include: ['test/**/*.test.ts'],
          exclude: ['test/localstack/**', ...(mode === 'quick' ? NOT_QUICK : [])],
          globalSetup: ['test/support/refusing-endpoint.ts'],
          setupFiles,
          // Alone, the quick tests have every processor. Vitest would keep one free.
          maxWorkers: mode === 'quick' ? '100%' : undefined,
          testTimeout: 120_000,
        },
      },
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
