import { expect, test } from 'vitest';
import { Random } from '../signal/random.ts';
import { ELECTRODES, electrodeWeights, LEAD_WEIGHTS, noiseInLead } from './electrodes.ts';

const random = new Random(1);
const noises = Object.fromEntries(ELECTRODES.map((name) => [name, Float32Array.of(random.normal())]));
const lead = (label, at = noises) => noiseInLead(electrodeWeights(label), at)[0];

test('the leads obey Einthoven’s and Goldberger’s equations', () => {
  expect(lead('I')).toBeCloseTo(noises.LA[0] - noises.RA[0], 5);
  expect(lead('III')).toBeCloseTo(lead('II') - lead('I'), 5);
  expect(lead('aVR')).toBeCloseTo(-(lead('I') + lead('II')) / 2, 5);
  expect(lead('aVL')).toBeCloseTo(lead('I') - lead('II') / 2, 5);
  expect(lead('aVF')).toBeCloseTo(lead('II') - lead('I') / 2, 5);
  expect(lead('-aVR')).toBeCloseTo(-lead('aVR'), 5);
});

test('what every electrode has in common reaches no lead', () => {
  const common = Object.fromEntries(ELECTRODES.map((name) => [name, Float32Array.of(1)]));
  expect(Object.keys(LEAD_WEIGHTS)).toHaveLength(12);
  for (const name of Object.keys(LEAD_WEIGHTS)) expect(lead(name, common), name).toBeCloseTo(0, 5);
});

test('a chest electrode reaches its own lead, and a limb every lead but the one opposite', () => {
  const reached = (electrode) => Object.keys(LEAD_WEIGHTS).filter((name) => lead(name, { [electrode]: [1] }) !== 0);
  expect(reached('V3')).toEqual(['V3']);
  expect(reached('LA').join(' ')).toBe('I III aVR aVL aVF V1 V2 V3 V4 V5 V6');
});

test.each([
  ['II', ['ii', 'ECG II', 'Lead_II', 'DII', 'D2', 'MDC_ECG_LEAD_II', 'Ableitung II', 'EKG-II']],
  ['aVR', ['AVR', 'avr', 'ECG-aVR']],
  ['V5', ['v5', 'ECG V5', ' V5 ']],
])('%s is known as files spell it', (name, labels) => {
  for (const label of labels) expect(electrodeWeights(label), label).toBe(LEAD_WEIGHTS[name]);
});

test('a label that does not tell the electrodes has no weights', () => {
  expect(['MLII', 'ECG 1', 'Lead 2', 'V4R', 'CM5', 'constructor', ''].filter(electrodeWeights)).toEqual([]);
});
