// The shipped lab weights, on the shipped recordings and simulated hearts, so that no download is needed.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { diskModels } from '../../cli/models.ts';
import { readRecording } from '../../formats/read.ts';
import { removeDrift } from '../../signal/filters.ts';
import { snrDb } from '../../signal/metrics.ts';
import { scaled } from '../../signal/samples.ts';
import { centred, standardDeviation } from '../../signal/statistics.ts';
import { simulateEcg } from '../../simulate/ecg.ts';
import { addNoise } from '../../simulate/mixing.ts';
import { makeNoise } from '../../simulate/noise.ts';
import { denoise } from '../denoise.ts';
import { findDoubt } from '../doubt.ts';
import { findMethod, findNetwork, NETWORK_METHODS, NETWORKS } from '../registry.ts';
import { resolveSettings } from '../settings.ts';
import { createCodec } from './codec.ts';
import { createDenoiser } from './denoiser.ts';
import { loadShippedWeights } from './shipped.ts';

const RATE_HZ = 360;
const files = ['hea', 'dat'].map((extension) => `mitdb-208.${extension}`);
const recording = await readRecording(
  files.map((name) => ({ name, bytes: new Uint8Array(readFileSync(`public/records/${name}`)) })),
);
const clean = centred(removeDrift(recording.leads[0].samples, RATE_HZ).subarray(260 * RATE_HZ, 280 * RATE_HZ));

const noiseOf = (kind, length = clean.length) =>
  centred(
    makeNoise({ weights: { [kind]: 1 }, seed: 1, rateHz: RATE_HZ }, { startSample: 0, endSample: length }).samples,
  );
const noisy = addNoise(clean, noiseOf('mix'), 0);

async function run(id, samples, rateHz = RATE_HZ, models = diskModels) {
  const method = findMethod(id);
  const denoiser = await method.prepare(resolveSettings(method, {}), models);
  return denoise(denoiser, samples, rateHz).finally(() => denoiser.dispose());
}

const labWeights = (network) => loadShippedWeights(diskModels, network, 'lab');

it.each(NETWORKS)('$id leaves less error than it was given', async (network) => {
  const denoiser = await createDenoiser(network, await labWeights(network));
  const { samples } = await denoise(denoiser, noisy, RATE_HZ);
  denoiser.dispose();
  expect(snrDb(clean, centred(samples))).toBeGreaterThan(network.id === 'dnn' ? 0 : 2);
});

it.each(NETWORK_METHODS)('$id copes with flat, short and gappy leads', async ({ id }) => {
  expect((await run(id, new Float32Array(900).fill(3), 250)).samples.every((value) => value === 0)).toBe(true);
  for (const length of [1, 7])
    expect((await run(id, noisy.slice(0, length), 500)).samples.filter(Number.isFinite)).toHaveLength(length);
  const gappy = noisy.slice(0, 3000).fill(NaN, 1000, 1400);
  expect([...(await run(id, gappy)).samples].map(Number.isNaN)).toEqual([...gappy].map(Number.isNaN));
});

it('keeps public/models under 45 MB, and the flagship under 5 MB', () => {
  const sizeOf = (name) => statSync(`public/models/${name}`).size;
  expect(readdirSync('public/models').reduce((sum, name) => sum + sizeOf(name), 0)).toBeLessThan(45e6);
  expect(sizeOf('flagship-lab.weights')).toBeLessThan(5e6);
});

it('names a weight file that is missing, damaged or another network’s', async () => {
  await expect(run('fcn', noisy, RATE_HZ, () => Promise.reject(new Error('gone')))).rejects.toThrow(
    /fcn-lab.weights.*gone/,
  );
  await expect(run('fcn', noisy, RATE_HZ, async (name) => (await diskModels(name)).subarray(0, 5000))).rejects.toThrow(
    /fcn-lab.weights is damaged/,
  );
  await expect(run('fcn', noisy, RATE_HZ, () => diskModels('cnn7-lab.weights'))).rejects.toThrow(/does not fit/);
});

it.each(['fcn', 'cdae'])('%s: decoding the code gives what the whole network gives', async (id) => {
  const network = findNetwork(id);
  const codec = await createCodec(network, await labWeights(network));
  const window = noisy.slice(0, codec.windowSamples);
  const encoded = await codec.encode(window);
  expect(encoded.code).toHaveLength(window.length / codec.ratio);
  expect(snrDb((await run(id, window)).samples, await codec.decode(encoded))).toBeGreaterThan(80);
  await expect(codec.encode(window.subarray(1))).rejects.toThrow(`needs ${window.length} values`);
  codec.dispose();
});

describe('the flagship', () => {
  const doubtsOf = async (samples) => findDoubt(samples, await run('flagship', samples), RATE_HZ);
  const secondsOf = (doubts, kind) =>
    doubts.reduce((sum, doubt) => sum + (doubt.kind === kind ? doubt.endSeconds - doubt.startSeconds : 0), 0);

  it('gives the same in any unit, at any offset and in either polarity', async () => {
    const [upright, inverted] = [
      await run('flagship', noisy),
      await run(
        'flagship',
        noisy.map((value) => 500 - 1000 * value),
      ),
    ];
    expect(snrDb(scaled(upright.samples, -1000), inverted.samples)).toBeGreaterThan(70);
    expect(snrDb(scaled(upright.errorBand, 1000), inverted.errorBand)).toBeGreaterThan(70);
  });

  it('leaves a clean recording nearly untouched, and doubts none of it', async () => {
    expect(snrDb(clean, centred((await run('flagship', clean)).samples))).toBeGreaterThan(27);
    expect(await doubtsOf(clean)).toEqual([]);
  });

  it.each(['white', 'ma', 'em'])('finds no ECG in %s noise', async (kind) => {
    const noise = noiseOf(kind);
    expect(standardDeviation((await run('flagship', noise)).samples)).toBeLessThan(0.1 * standardDeviation(noise));
    expect(secondsOf(await doubtsOf(noise), 'no-ecg')).toBeGreaterThan(17);
  });

  it('doubts a burst, and not the quiet stretch before it', async () => {
    const noise = noiseOf('em')
      .fill(0, 0, 13 * RATE_HZ)
      .fill(0, 16 * RATE_HZ);
    const doubts = await doubtsOf(addNoise(clean, noise, -10));
    expect(secondsOf(doubts, 'doubtful')).toBeGreaterThan(0.5);
    expect(doubts[0].startSeconds).toBeGreaterThan(9);
  });

  it.each(['ma', 'em', 'mix'])('finds no ECG once the lead gives way to %s noise', async (kind) => {
    const noise = noiseOf(kind);
    const lost = clean.slice();
    lost.set(scaled(noise, standardDeviation(clean) / standardDeviation(noise)).subarray(13 * RATE_HZ), 13 * RATE_HZ);
    const doubts = await doubtsOf(lost);
    expect(secondsOf(doubts, 'no-ecg')).toBeGreaterThan(5);
    expect(doubts[0].startSeconds).toBeGreaterThan(11);
  });

  it('does not call fibrillation or a slow heart empty', async () => {
    for (const [rhythm, bpm] of [['ventricular-fibrillation'], ['sinus', 30]]) {
      const { samples } = simulateEcg(rhythm, { seconds: 20, rateHz: RATE_HZ, bpm });
      expect(secondsOf(await doubtsOf(addNoise(centred(samples), noiseOf('mix'), 6)), 'no-ecg'), rhythm).toBe(0);
    }
  });
});
