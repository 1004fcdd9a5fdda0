import { expect, test } from 'vitest';
import { scaled } from '../signal/samples.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { withoutNoise } from './cases.ts';
import { checkIntervals } from './harm/intervals.ts';
import { agreementRow, markedIntervals } from './measuring.ts';

/** One mark every 50 ms. */
const marks = (symbols: string) => [...symbols].map((symbol, index) => ({ symbol, timeSeconds: index / 20 }));

test.each([
  ['(p)(N)(t)', [150, 100, 250]],
  ['(p)(N)t)u)', [150, 100, 200]],
  ['(N)(t)(N)(t)(p)(N)(t)', [null, 100, 250]],
  ['(p)(N)(p)(N)', [150, 100, null]],
])('the marks %s give their intervals', (symbols, expected) => {
  expect(Object.values(markedIntervals(marks(symbols))).map((ms) => ms && Math.round(ms))).toEqual(expected);
});

test('a missed or an invented wave is counted, and stays out of the error', () => {
  const pairs = [
    [100, 104],
    [100, 98],
    [100, null],
    [null, 90],
    [null, null],
  ].map(([marked, measured]) => ({ marked, measured }));
  expect(agreementRow('', pairs).figures.map(({ ours }) => ours)).toEqual([1, 3, 3, 3, 1, 2, 1]);
});

test('the audit finds no error in a smaller beat, the error of a slower one, and every interval lost in a flat line', async () => {
  const { samples: clean } = simulateEcg('sinus', { seconds: 10 });
  const audit = (samples: Float32Array) =>
    checkIntervals(
      async () => ({ samples, doubts: [] }),
      withoutNoise([{ record: 'simulated', startSeconds: 0, clean }]),
    );
  expect(await audit(scaled(clean, 0.5))).toMatchObject({
    qtErrorMs: { mean: 0 },
    pastLimit: { mean: 0 },
    lost: { mean: 0 },
  });
  // A fifth slower, so the PR of 160 ms grows by 32.
  const slower = await audit(simulateEcg('sinus', { seconds: 10 / 1.2, rateHz: 360 * 1.2 }).samples);
  expect(Math.abs(slower.prErrorMs!.mean - 32)).toBeLessThan(4);
  expect(slower.pastLimit.mean).toBe(1);
  expect(await audit(scaled(clean, 0))).toMatchObject({ qtErrorMs: null, lost: { mean: 1 } });
});
