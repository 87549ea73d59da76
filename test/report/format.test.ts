import { expect, it } from 'vitest';
import { score } from '../../report/format.js';

it('gives a z that rounds to 0 no sign', () => {
  expect([-0.004, -0.006].map(score)).toEqual(['0.00', '−0.01']);
});
