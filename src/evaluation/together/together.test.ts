import { expect, test } from 'vitest';
import { Random } from '../../signal/random.ts';
import { addScaled, scaled, subtract } from '../../signal/samples.ts';
import { power } from '../../signal/statistics.ts';
import { ELECTRODES, INDEPENDENT_LEADS } from '../../simulate/electrodes.ts';
import { withoutNoise } from '../cases.ts';
import { checkLocalChanges } from '../harm/local-change.ts';
import { simulateReference } from '../harm/simulated.ts';
import { pooledSnrDb, twelveLeadRows } from './gains.ts';
import { withElectrodeNoise, withLeadNoise } from './lead-sets.ts';
import { runnerAmong } from './runners.ts';

const random = new Random(1);
const tape = () => new Float32Array(40_000).map(() => random.normal());
const recorded = { bw: [tape(), tape()], ma: [tape(), tape()], em: [tape(), tape()] };
const heart = simulateReference('simulated', 'validation', 0, {});
const set = INDEPENDENT_LEADS.map((lead, i) => ({ ...heart, lead, clean: scaled(heart.clean, 1 + i / 8) }));
const noise = { recorded, index: 3, snrDb: 6 };
const untouched = (leads) => leads.map(({ noisy }) => ({ samples: noisy }));
const noisePowers = (leads) => leads.map(({ noisy, clean }) => power(subtract(noisy, clean)));

test('the SNR holds over the leads together', () => {
  for (const leads of [withElectrodeNoise(set, ELECTRODES, noise), withLeadNoise(set.slice(0, 2), [1], noise)])
    expect(pooledSnrDb(leads, untouched(leads))).toBeCloseTo(6, 3);
});

test('the left arm’s noise spares II, and has a ninth of its power in each chest lead', () => {
  const [one, two, ...chest] = noisePowers(withElectrodeNoise(set, ['LA'], noise));
  expect(two).toBe(0);
  for (const value of chest) expect(value / one).toBeCloseTo(1 / 9, 4);
});

test('a method that leaves a tenth of the noise adds 20 dB, and shows the bad electrode', async () => {
  const together = (leads) =>
    leads.map(({ clean, noisy }) => ({ samples: addScaled(clean, subtract(noisy, clean), 0.1) }));
  const { gains, naming } = await twelveLeadRows([set, set], recorded, { alone: untouched, together });
  for (const { figures } of gains) expect(figures[2].ours).toBeCloseTo(20, 2);
  expect(naming.map(({ figures }) => figures.map(({ ours }) => ours))).toEqual([
    [undefined, 100, 0],
    [undefined, 100, 0],
    [100, 0, 0],
  ]);
});

test('a change in two leads is seen to be kept, or to be spread over all eight', async () => {
  const beatsSeconds = heart.beats.map(({ timeSeconds }) => timeSeconds);
  const cases = [{ leads: withoutNoise(set), changed: ['V2', 'V3'], beatsSeconds }];
  const averaged = (leads) => {
    const samples = leads.reduce((sum, { noisy }) => addScaled(sum, noisy, 1 / 8), scaled(heart.clean, 0));
    return leads.map(() => ({ samples }));
  };
  for (const { errorUv, elsewhereUv } of await checkLocalChanges(untouched, cases))
    expect(errorUv.mean + elsewhereUv.mean).toBeLessThan(0.01);
  const [st, q] = await checkLocalChanges(averaged, cases);
  for (const [{ errorUv, elsewhereUv }, sizeUv] of [
    [st, 200],
    [q, 300],
  ]) {
    expect(errorUv.mean / sizeUv).toBeCloseTo(0.75, 0.7);
    expect(elsewhereUv.mean / errorUv.mean).toBeCloseTo(1 / 3, 3);
  }
});

test('a check of one lead gets that lead of its own set, which is denoised once', async () => {
  const [quiet, noisy] = [withoutNoise(set), withElectrodeNoise(set, ELECTRODES, noise)];
  const given = [];
  const run = runnerAmong([...quiet, ...noisy], (leads) => (given.push(leads), untouched(leads)));
  for (const lead of [noisy[2], noisy[5]])
    expect(power(subtract((await run(lead)).samples, lead.noisy))).toBeLessThan(1e-9);
  expect(given.map((leads) => leads.map((lead) => noisy.indexOf(lead)))).toEqual([[0, 1, 2, 3, 4, 5, 6, 7]]);
});
