import { expect, it } from 'vitest';
import { findDoubt } from './doubt.ts';

const RATE_HZ = 100;
const beats = Float32Array.from({ length: 20 * RATE_HZ }, (_, i) => (i % RATE_HZ === 50 ? 1 : 0));
const noisy = beats.map((value, i) => value + 0.3 * Math.sin(i));
const narrowBand = () => new Float32Array(beats.length).fill(0.02);

it('says nothing for a method with no band, or a narrow one', () => {
  expect(findDoubt(noisy, { samples: beats }, RATE_HZ)).toEqual([]);
  expect(findDoubt(noisy, { samples: beats, errorBand: narrowBand() }, RATE_HZ)).toEqual([]);
});

it('joins neighbouring doubtful steps into one stretch', () => {
  const errorBand = narrowBand().fill(0.6, 410, 590);
  expect(findDoubt(noisy, { samples: beats, errorBand }, RATE_HZ)).toEqual([
    { startSeconds: 4, endSeconds: 6, kind: 'doubtful' },
  ]);
});

it('finds no ECG where nothing is left, and in a flat lead', () => {
  const [doubt, ...others] = findDoubt(
    noisy,
    { samples: beats.slice().fill(0, 1000), errorBand: narrowBand() },
    RATE_HZ,
  );
  expect(others).toEqual([]);
  expect(doubt).toMatchObject({ endSeconds: 20, kind: 'no-ecg' });
  expect(doubt.startSeconds).toBeGreaterThanOrEqual(10);
  expect(doubt.startSeconds).toBeLessThanOrEqual(11.5);
  const flat = new Float32Array(500);
  expect(findDoubt(flat, { samples: flat, errorBand: flat }, RATE_HZ)).toEqual([
    { startSeconds: 0, endSeconds: 5, kind: 'no-ecg' },
  ]);
});

it('marks the whole of a short stretch with nothing left, and not the wait between beats at 30 a minute', () => {
  const found = (samples) => findDoubt(noisy, { samples, errorBand: narrowBand() }, RATE_HZ);
  expect(found(beats.slice().fill(0, 600, 800))).toEqual([{ startSeconds: 6, endSeconds: 8.5, kind: 'no-ecg' }]);
  expect(found(beats.map((value, i) => (i % 200 < 100 ? value : 0)))).toEqual([]);
});

it('leaves gaps alone', () => {
  const [input, samples, errorBand] = [noisy.slice(), beats.slice(), narrowBand()].map((trace) =>
    trace.fill(NaN, 500, 1500),
  );
  expect(findDoubt(input, { samples, errorBand }, RATE_HZ)).toEqual([]);
});
