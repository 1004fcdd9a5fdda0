import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { diskModels } from '../../../cli/models.ts';
import { countMultiplyAdds } from '../../../engine/graph/graph.ts';
import { applyLayer } from '../../../engine/graph/layers.ts';
import { tf } from '../../../engine/tf.ts';
import { readRecording } from '../../../formats/read.ts';
import { removeDrift } from '../../../signal/filters.ts';
import { snrDb } from '../../../signal/metrics.ts';
import { Random } from '../../../signal/random.ts';
import { resample } from '../../../signal/resample.ts';
import { addScaled, scaled } from '../../../signal/samples.ts';
import { centred, power, standardDeviation } from '../../../signal/statistics.ts';
import { addNoise } from '../../../simulate/mixing.ts';
import { makeNoise } from '../../../simulate/noise.ts';
import { gaussian } from '../../../training/examples.ts';
import { flagship, TOGETHER_NETWORK } from '../flagship.ts';
import { hintsFor } from './hints.ts';
import { covariance, inverse, mixLeads, product } from './lead-matrix.ts';
import { reconcile, weightsOfOthers } from './spatial-filters.ts';

const LENGTH = 3600;
const sourcesOf = (seed, count) => Array.from({ length: count }, (_, i) => gaussian(new Random(seed, i), LENGTH));
/** Six views of two sources. */
// prettier-ignore
const views = mixLeads([[1, 0], [0, 1], [1, 1], [1, -2], [-0.5, 1], [2, 0.3]], sourcesOf(1, 2));

it('inverts a covariance of any size', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 15 }), fc.nat(), (size, seed) => {
      const matrix = covariance(sourcesOf(seed, size), 60);
      for (const [i, row] of product(matrix, inverse(matrix)).entries())
        for (const [j, value] of row.entries()) expect(value).toBeCloseTo(Number(i === j), 8);
    }),
    { seed: 1, numRuns: 8 },
  );
});

it('predicts a lead that is a sum of others, and nothing of one that is not', () => {
  const leads = [...views, ...sourcesOf(2, 1)];
  const predicted = mixLeads(weightsOfOthers(covariance(leads), 1e-4), leads);
  expect(snrDb(leads[2], predicted[2])).toBeGreaterThan(60);
  expect(power(predicted[6])).toBeLessThan(0.01);
});

it('moves the unsure lead towards the others, and leaves the sure ones', () => {
  const estimates = views.with(3, addScaled(views[3], sourcesOf(3, 1)[0], 0.3));
  const bands = views.map((_, lead) => new Float32Array(LENGTH).fill(lead === 3 ? 3 : 0.001));
  const reconciled = reconcile(estimates, bands, covariance(sourcesOf(4, 6)));
  expect(snrDb(views[3], reconciled[3])).toBeGreaterThan(snrDb(views[3], estimates[3]) + 20);
  expect(snrDb(views[0], reconciled[0])).toBeGreaterThan(60);
});

it('cancels the noise of one electrode, which reaches every lead alike', () => {
  const [noise] = sourcesOf(5, 1);
  const inputs = views.map((lead) => addScaled(lead, noise, 1));
  const firstPass = views.map((samples) => ({ samples, errorBand: new Float32Array(LENGTH).fill(0.1) }));
  const filtered = hintsFor(inputs, firstPass)[0].candidates.filter((_, i) => i % 4 === 2);
  expect(snrDb(views[0], filtered)).toBeGreaterThan(40);
});

it('gives finite hints where the first pass found nothing', () => {
  const nothing = { samples: new Float32Array(LENGTH), errorBand: new Float32Array(LENGTH) };
  const hints = hintsFor([views[0], nothing.samples], [nothing, nothing]);
  expect(hints.flatMap(Object.values).every((values) => values.every(Number.isFinite))).toBe(true);
});

it('costs under 1.3 times the multiply-adds of a lead alone', () => {
  const [first, second] = [TOGETHER_NETWORK.firstPass, TOGETHER_NETWORK].map(({ graph }) => countMultiplyAdds(graph));
  expect(first + second).toBeLessThan(1.3 * 2 * first);
});

describe('the shipped weights', () => {
  let denoiser, clean, noisy;
  const together = async (leads) =>
    (await denoiser.runTogether([leads], 360))[0].map(({ samples }) => centred(samples));

  beforeAll(async () => {
    denoiser = await flagship.prepare({}, diskModels);
    const { leads } = await readRecording(
      ['hea', 'dat'].map((end) => ({
        name: `twelve-lead.${end}`,
        bytes: new Uint8Array(readFileSync(`public/records/twelve-lead.${end}`)),
      })),
    );
    clean = [0, 1, 6, 7, 8, 9, 10, 11].map((index) => {
      const { samples, rateHz } = leads[index];
      return centred(resample(removeDrift(samples, rateHz), rateHz, 360).subarray(0, LENGTH));
    });
    const { samples } = makeNoise({ weights: { mix: 1 }, seed: 1, rateHz: 360 }, { startSample: 0, endSample: LENGTH });
    noisy = clean.with(5, addNoise(clean[5], centred(samples), -6));
  });
  afterAll(() => denoiser.dispose());

  it('blend as the layer is defined', () => {
    const inputs = [[0.5, 0.25], [8], [4, 0]].map((values) => tf.tensor(values, [1, 1, values.length]));
    expect([...applyLayer({ kind: 'blend' }, inputs, {}).dataSync()]).toEqual([8 + 0.5 * (4 - 8) + 0.25 * (0 - 8)]);
  });

  it('mend one noisy lead from the others', async () => {
    const [alone] = await denoiser.run([noisy[5]], 360);
    expect(snrDb(clean[5], (await together(noisy))[5])).toBeGreaterThan(snrDb(clean[5], centred(alone.samples)) + 2);
  });

  it('give the same in any order, unit and polarity', async () => {
    const gains = [1, -1000, 3, -1, 1, -0.01, 1, 200];
    const changed = await together(noisy.map((lead, index) => scaled(lead, gains[index])).toReversed());
    for (const [index, lead] of (await together(noisy)).entries())
      expect(snrDb(scaled(lead, gains[index]), changed.at(-1 - index))).toBeGreaterThan(60);
  });

  it('give the same for a group whatever else is in its batch', async () => {
    const [, second] = await denoiser.runTogether([clean.slice(0, 3), noisy.slice(4, 6)], 360);
    expect(snrDb((await together(noisy.slice(4, 6)))[1], centred(second[1].samples))).toBeGreaterThan(90);
  });

  it('draw no heart in a lead that holds only noise', async () => {
    const noise = addScaled(noisy[5], clean[5], -1);
    const output = (await together(clean.with(5, noise)))[5];
    expect(standardDeviation(output)).toBeLessThan(0.1 * standardDeviation(noise));
  });
});
