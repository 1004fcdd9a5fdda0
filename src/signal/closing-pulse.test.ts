import { expect, test } from 'vitest';
import { simulateEcg } from '../simulate/ecg.ts';
import { RHYTHMS } from '../simulate/rhythms.ts';
import { closingPulseLength, closingPulseNotes, cutClosingPulse, restoreClosingPulse } from './closing-pulse.ts';

const RATE_HZ = 500;
const { samples: ecg } = simulateEcg('sinus', { seconds: 5, rateHz: RATE_HZ });
const level = (value, count) => Array(count).fill(value);
/** As a Philips cardiograph ends a lead. */
const PULSE = [...level(0, 50), ...level(1, 100), ...level(0, 50)];
const endingWith = (...parts) => Float32Array.from([...ecg, ...parts.flat()]);

function recordingOf(...signals) {
  const leads = signals.map((samples, i) => ({ name: `L${i}`, isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples }));
  return { name: 'Test', format: 'Test', leads, annotations: [], warnings: [] };
}

test('a closing pulse is cut off every ECG lead, and put back without the loss of a sample', () => {
  // The second lead's last sample of ECG happens to be zero.
  const recording = recordingOf(endingWith([0.1], PULSE), endingWith([0], PULSE), ecg);
  recording.leads[2].isEcg = false;
  const cut = cutClosingPulse(recording);
  expect(cut.leads.map(({ samples }) => samples.length)).toEqual([2501, 2501, 2500]);
  expect(restoreClosingPulse(cut)).toEqual(recording);
  expect(closingPulseNotes(recording.leads)).toEqual([expect.stringMatching(/^The last 400 ms are .* calibration/)]);
  expect(closingPulseNotes(cut.leads)).toEqual(closingPulseNotes(recording.leads));
});

test('a pulse is known by its shape, in any unit and on any offset', () => {
  const counts = endingWith(PULSE).map((mv) => 1024 + 200 * mv);
  expect(closingPulseLength(counts, RATE_HZ)).toBe(PULSE.length);
});

test.each([
  ['a lead that comes off', endingWith(level(0, 400))],
  ['an amplifier that stays at its limit', endingWith(level(0, 50), level(5, 100))],
  ['an amplifier that swings between its limits', endingWith(level(-5, 50), level(5, 100), level(0, 50))],
  ['a pacing spike in a standstill', endingWith(level(0, 50), level(3, 2), level(0, 50))],
  ['a square wave', endingWith(PULSE, PULSE, PULSE)],
  ['a gap', endingWith(level(NaN, 50), level(1, 100), level(NaN, 50))],
  ['no samples', new Float32Array()],
])('%s is no closing pulse', (_, samples) => {
  expect(closingPulseLength(samples, RATE_HZ)).toBe(0);
});

test('no rhythm ends in a pulse, wherever it is cut and however coarsely it is stored', () => {
  for (const { id } of RHYTHMS) {
    const coarse = simulateEcg(id, { seconds: 4, rateHz: 250 }).samples.map((mv) => Math.round(100 * mv) / 100);
    const ends = Array.from({ length: 500 }, (_, i) => 500 + i);
    expect(
      ends.filter((end) => closingPulseLength(coarse.subarray(0, end), 250) > 0),
      id,
    ).toEqual([]);
  }
});

test('a rectangle in one lead of two is left where it is', () => {
  const recording = recordingOf(endingWith(PULSE), ecg);
  expect(cutClosingPulse(recording)).toBe(recording);
});
