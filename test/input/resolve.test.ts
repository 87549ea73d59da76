import { expect, it } from 'vitest';
import { resolveInputs } from '../../shared/input/resolve.js';
import { OUTPUTS } from '../../shared/output/outputs.js';
import { MemoryStorage } from '../support/memory-storage.js';

it('passes over every file of earlier results in a folder, and no other of the same name', async () => {
  const storage = new MemoryStorage();
  const results = [...Object.keys(OUTPUTS), 'summary.json'].map((file) => `data/results/${file}`);
  for (const key of ['data/cells.csv', 'data/results/trips.csv', ...results]) await storage.write(key, 'x');

  const { inputs, warnings } = await resolveInputs(storage, ['data/'], {});
  expect(inputs.map(({ key }) => key)).toEqual(['data/cells.csv', 'data/results/trips.csv']);
  expect(warnings).toEqual([]);
});
