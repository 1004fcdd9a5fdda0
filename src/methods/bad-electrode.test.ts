import { expect, test } from 'vitest';
import { TWELVE_LEADS } from '../formats/lead-names.ts';
import { Random } from '../signal/random.ts';
import { addScaled } from '../signal/samples.ts';
import { ELECTRODES, electrodeWeights, noiseInLead } from '../simulate/electrodes.ts';
import { findBadElectrode } from './bad-electrode.ts';

const RATE_HZ = 100;
const ecg = new Float32Array(5 * RATE_HZ).map((_, i) => Math.SQRT2 * Math.sin(i / 2));

/** Leads of RMS 1, perfectly denoised. `sizes` are the RMS of each electrode's noise; the rest have a little. */
function leadsWith(sizes, names = TWELVE_LEADS) {
  const random = new Random(1);
  const noises = Object.fromEntries(ELECTRODES.map((at) => [at, ecg.map(() => (sizes[at] ?? 0.01) * random.normal())]));
  return names.map((name) => ({
    name,
    original: addScaled(ecg, noiseInLead(electrodeWeights(name), noises), 1),
    denoised: ecg,
  }));
}

const named = (leads) => findBadElectrode(leads, RATE_HZ);

test.each(ELECTRODES)('names %s, in any order of the leads', (electrode) => {
  expect(named(leadsWith({ [electrode]: 1 }))).toBe(electrode);
  expect(named(leadsWith({ [electrode]: 1 }).toReversed())).toBe(electrode);
});

test.each([[['I', 'II']], [['DII', 'DIII']], [['AVR', 'AVL', 'AVF']], [['III', 'aVR', 'V5']]])(
  'tells the limbs apart from %j',
  (names) => {
    for (const limb of ['RA', 'LA', 'LL']) expect(named(leadsWith({ [limb]: 1 }, names))).toBe(limb);
  },
);

test.each([
  ['slight', { LA: 0.1 }],
  ['on two limbs', { LA: 1, LL: 1 }],
  ['on two chest electrodes', { V1: 1, V5: 0.7 }],
  ['everywhere', Object.fromEntries(ELECTRODES.map((at) => [at, 1]))],
])('is silent where the noise is %s', (_, sizes) => {
  expect(named(leadsWith(sizes))).toBeNull();
});

test('is silent where the labels do not tell', () => {
  expect(named(leadsWith({ V5: 1 }, ['II', 'V5']))).toBeNull();
  expect(named(leadsWith({ LA: 1 }).map((lead, i) => ({ ...lead, name: `ECG ${i + 1}` })))).toBeNull();
  expect(named([])).toBeNull();
});

test('a flat lead, a missing one and a gap do not mislead it', () => {
  const leads = leadsWith({ RA: 1 });
  for (const [position, value] of [
    [0, 0],
    [7, NaN],
  ])
    leads[position].original = leads[position].denoised = ecg.map(() => value);
  leads[1].original.fill(NaN, 100, 110);
  expect(named(leads)).toBe('RA');
});
