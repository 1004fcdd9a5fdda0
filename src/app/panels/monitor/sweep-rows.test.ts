import { expect, test, vi } from 'vitest';
import { noteOf } from '../../ui/plots/rows.ts';
import { sweepReadouts, sweepRows } from './sweep-rows.ts';

// The lab's store needs a browser, and these rows do not read it.
vi.mock('../../state/lab.ts', () => ({}));

test('the key says that the filtered original is drawn where no ECG is found', () => {
  const doubt = [{ kind: 'no-ecg', startSeconds: 2, endSeconds: 4 }];
  const sweep = { inputs: { ecgExtent: { min: 0, max: 1 } }, denoisedLevel: 0, doubt, setup: { noise: null } };
  const [, result] = sweepRows(sweep, 'Flagship', false);
  expect(noteOf(result, { startSeconds: 0, seconds: 10 })).toBe(
    'Flagship · hatched: no ECG found, filtered original shown',
  );
});

test('a heart rate from a shaded stretch is called doubtful', () => {
  const caveatOf = (heartRateBpm, isDoubtful) =>
    sweepReadouts({ heartRateBpm, isDoubtful, removedRms: 0 }, 'mV', 'now').at(-1).caveat;
  expect([caveatOf(70, true), caveatOf(70, false), caveatOf(null, true)]).toEqual(['doubtful', undefined, undefined]);
});
