import { expect, test } from 'vitest';
import { LEAD_WEIGHTS } from '../../simulate/electrodes.ts';
import { describeReach } from './electrode-reach.ts';

const twelve = Object.entries(LEAD_WEIGHTS).map(([name, weights]) => ({ name, weights }));

test('says which of a recording’s leads an electrode reaches', () => {
  expect(describeReach('LA', twelve)).toMatch(
    /^Reaches I, III and aVL in full; aVR and aVF by half; each chest.* Not II,/,
  );
  expect(describeReach('V2', twelve)).toMatch(/^Reaches V2 alone/);
  expect(describeReach('RA', twelve.slice(0, 2))).toBe('Reaches I and II in full.');
});
