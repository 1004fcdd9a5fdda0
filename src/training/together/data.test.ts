import { expect, it } from 'vitest';
import { correlation } from '../../signal/metrics.ts';
import { Random } from '../../signal/random.ts';
import { scaled, subtract } from '../../signal/samples.ts';
import { power } from '../../signal/statistics.ts';
import { simulateRecording } from '../../simulate/ecg.ts';
import { gaussian } from '../examples.ts';
import { cutStrips } from '../flagship/strips.ts';
import { drawLeads } from './draw-leads.ts';
import { noiseOfLeads } from './spread-noise.ts';

const recording = simulateRecording('sinus', { seconds: 20 });
const [lead] = recording.leads;
const leads = ['i', 'ii', 'iii', 'AVR', 'V1', 'V2'].map((name, index) => ({
  ...lead,
  name,
  samples: scaled(lead.samples, 1 + index),
}));
const cohort = [cutStrips({ ...recording, leads }, 1)];
const hearts = { cohorts: new Proxy({}, { get: () => cohort }) };

it.each(['hospital', 'blocked'])('draws the same moment of each independent lead: %s', (kind) => {
  for (let seed = 0; seed < 5; seed++) {
    const drawn = drawLeads(kind, new Random(seed), hearts, 3600);
    expect(['I', 'II', 'V1', 'V2']).toEqual(expect.arrayContaining(drawn.map(({ name }) => name)));
    for (const { target } of drawn) expect(correlation(drawn[0].target, target)).toBeGreaterThan(0.999);
  }
});

it.each(['even', 'one'])('keeps Einthoven’s law in noise on %s electrodes', (spread) => {
  const random = new Random(1);
  const [one, two, three] = noiseOfLeads(random, ['I', 'II', 'III'], spread, () => gaussian(random, 100));
  expect(power(one) + power(two)).toBeGreaterThan(0.5);
  expect(power(subtract(subtract(two, one), three))).toBeLessThan(1e-10);
});
