import { expect, test } from 'vitest';
import { TWELVE_LEADS } from '../formats/lead-names.ts';
import { maxAbsoluteError } from '../signal/metrics.ts';
import { addScaled, scaled, subtract } from '../signal/samples.ts';
import { mean, power } from '../signal/statistics.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { INDEPENDENT_LEADS } from '../simulate/electrodes.ts';
import { makeSignals } from './signals.ts';
import { noisyElectrodeChoices } from './wiring.ts';

const RATE_HZ = 100;
const { samples: ecg } = simulateEcg('sinus', { seconds: 8, rateHz: RATE_HZ });
const leadsNamed = (names) =>
  names.map((name, i) => ({ name, isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples: scaled(ecg, 1 + i / 4) }));

/** By the lead's name: its clean trace, and the noise on it. */
function mixed(noise, names = TWELVE_LEADS) {
  const recording = { leads: leadsNamed(names), annotations: [] };
  const setup = {
    record: { id: 'test/leads' },
    noise: { weights: { white: 1 }, snrDb: 3, seed: 1, bursts: [], ...noise },
    span: { startSeconds: 2, seconds: 5 },
  };
  return Object.fromEntries(
    names.map((name, lead) => {
      const { input, clean, visible } = makeSignals(recording, { ...setup, lead }, {});
      return [name, { clean: clean(visible), noise: subtract(input(visible), clean(visible)) }];
    }),
  );
}

const reached = (leads) => Object.keys(leads).filter((name) => power(leads[name].noise) > 0);

test.each(['RA', 'V4', 'every'])('with noise on %s, the SNR holds over the eight independent leads', (electrode) => {
  const leads = mixed({ electrode });
  const total = (part) => mean(INDEPENDENT_LEADS.map((name) => power(leads[name][part])));
  expect(10 * Math.log10(total('clean') / total('noise'))).toBeCloseTo(3, 3);
});

test('an electrode’s noise and its bursts reach only the leads that are measured from it', () => {
  const bursts = [{ startSeconds: 3, endSeconds: 4 }];
  expect(reached(mixed({ electrode: 'V2', bursts }))).toEqual(['V2']);
  expect(reached(mixed({ electrode: 'LL', bursts }))).toEqual(TWELVE_LEADS.slice(1));
});

test('with every electrode noisy, I + III is still II', () => {
  const { I, II, III } = mixed({ electrode: 'every', bursts: [{ startSeconds: 3, endSeconds: 4 }] });
  expect(power(II.noise)).toBeGreaterThan(0.001);
  expect(maxAbsoluteError(addScaled(I.noise, III.noise, 1), II.noise)).toBeLessThan(1e-5);
});

test('a lead of unknown electrodes is noisy only when every electrode is', () => {
  expect(reached(mixed({ electrode: 'RA' }, ['I', 'II', 'vx']))).toEqual(['I', 'II']);
  expect(reached(mixed({ electrode: 'every' }, ['I', 'II', 'vx']))).toEqual(['I', 'II', 'vx']);
});

test('a recording offers the electrodes that its labels tell', () => {
  expect(noisyElectrodeChoices(leadsNamed(['i', 'ii', 'v5']))).toEqual(['every', 'RA', 'LA', 'LL', 'V5']);
  expect(noisyElectrodeChoices(leadsNamed(['II', 'V5']))).toEqual([]);
});
