import { expect, test } from 'vitest';
import { denoise } from '../methods/denoise.ts';
import { findMethod } from '../methods/registry.ts';
import { resolveSettings } from '../methods/settings.ts';
import { maxAbsoluteError } from '../signal/metrics.ts';
import { Random } from '../signal/random.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { runBlock } from './block.ts';
import { denoiseStretch } from './denoising.ts';
import { createExperiment } from './experiment.ts';
import { pulseBpm, withFilteredOriginal } from './no-ecg.ts';
import { drawInputs, drawLeads } from './traces.ts';

const RATE_HZ = 250;
const CONFIG = { methodId: 'band-pass', settings: {}, strength: 1, keepBaseline: false, backend: 'auto' };
const NOISE = { weights: { white: 1 }, snrDb: 3, seed: 1, bursts: [] };
const { signal } = new AbortController();
const { samples: ecg } = simulateEcg('sinus', { seconds: 60, rateHz: RATE_HZ });

const method = findMethod(CONFIG.methodId);
const denoiser = await method.prepare(resolveSettings(method, {}));
const runner = { size: 1, prepare: async () => denoiser, run: (_, span, read) => runBlock(denoiser, span, read()) };

let count = 0;

function experimentOn(signals, setup = {}) {
  const leads = signals.map((samples, i) => ({ name: `L${i}`, isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples }));
  return createExperiment(
    { name: 'Test', format: 'Test', leads, annotations: [], warnings: [] },
    { record: { id: `test/${count++}` }, lead: 0, noise: null, span: { startSeconds: 15, seconds: 10 }, ...setup },
    { foreground: runner, background: runner },
  );
}

test('a stretch that is joined from blocks is what one pass over the lead gives', async () => {
  const stretch = { startSample: 15 * RATE_HZ, endSample: 45 * RATE_HZ };
  const joined = await denoiseStretch(experimentOn([ecg]), CONFIG, stretch, signal);
  const { samples } = await denoise(denoiser, ecg, RATE_HZ);
  expect(maxAbsoluteError(samples.subarray(stretch.startSample, stretch.endSample), joined.samples)).toBeLessThan(1e-6);
});

test('each lead of a recording gets noise of its own, at the SNR that is asked for', async () => {
  const experiment = experimentOn([ecg, ecg], { noise: NOISE });
  const [first, second] = await drawLeads(experiment, CONFIG, { leads: [0, 1], buckets: 1000 }, signal);
  expect(first.inputs.reference.clean).toEqual(second.inputs.reference.clean);
  expect(maxAbsoluteError(first.inputs.input.values, second.inputs.input.values)).toBeGreaterThan(0.1);
  for (const { inputs, outputs } of [first, second]) {
    expect(inputs.reference.snrDb).toBeCloseTo(3, 3);
    expect(outputs.score.metrics.snrDb).toBeGreaterThan(5);
  }
});

test.each([10, 4])('a transient of 40 mV leaves the beats a quarter of a %i s view’s height', (seconds) => {
  const span = { startSeconds: 15, seconds };
  const jolted = ecg.map((value, i) => value + (i > 17 * RATE_HZ ? 40 * Math.exp((17 - i / RATE_HZ) / 0.1) : 0));
  const [calm, shaken] = [ecg, jolted].map((samples) => drawInputs(experimentOn([samples], { span }), 1000));
  const heightOf = ({ min, max }) => max - min;
  expect(heightOf(calm.ecgExtent) / heightOf(shaken.inputExtent)).toBeGreaterThan(0.25);
  expect(shaken.inputExtent.min).toBeLessThan(calm.inputExtent.min + 0.1);
  expect(shaken.inputExtent.max).toBeGreaterThan(calm.inputExtent.max - 0.1);
});

test('a paired lead is scored against the lead beside it, scaled to fit, with nothing added', async () => {
  const random = new Random(1);
  const wrist = ecg.map((value, i) => 0.6 * value + (i < 5 * RATE_HZ ? 3 : 0.05) * random.normal());
  const experiment = experimentOn([wrist, ecg]);
  ['ECG wrist', 'ECG collar bone'].forEach((name, lead) => (experiment.recording.leads[lead].name = name));
  const [paired, reference] = await drawLeads(experiment, CONFIG, { leads: [0, 1], buckets: 2500 }, signal);
  const heightOf = ({ min, max }) => max - min;
  expect(heightOf(paired.inputs.ecgExtent) / heightOf(reference.inputs.ecgExtent)).toBeCloseTo(0.6, 1);
  expect(paired.inputs.reference.noiseOrigin).toBeNull();
  expect(paired.outputs.score.metrics.snrDb - paired.inputs.reference.snrDb).toBeGreaterThan(3);
  expect(reference.outputs.score).toBeUndefined();
});

test('a gap does not slow the heart rate', async () => {
  const gapped = ecg.slice().fill(NaN, 19 * RATE_HZ, 21 * RATE_HZ);
  const [whole, broken] = await drawLeads(experimentOn([ecg, gapped]), CONFIG, { leads: [0, 1], buckets: 100 }, signal);
  expect(Math.abs(broken.outputs.heartRateBpm - whole.outputs.heartRateBpm)).toBeLessThan(2);
});

test('where no ECG is found, the filtered original is drawn in place of the flat line', () => {
  const wave = (hz, i) => Math.sin((2 * Math.PI * hz * i) / RATE_HZ);
  const input = Float32Array.from({ length: 20 * RATE_HZ }, (_, i) => 7 + wave(5, i) + 10 * wave(50, i));
  const flat = new Float32Array(input.length);
  const doubt = [
    { kind: 'doubtful', startSeconds: 102, endSeconds: 104 },
    { kind: 'no-ecg', startSeconds: 108, endSeconds: 112 },
  ];
  const block = { startSample: 100 * RATE_HZ, samples: flat, errorBand: flat, doubt };
  const { samples, errorBand } = withFilteredOriginal(block, input, RATE_HZ);
  const isEmpty = (i) => i >= 8 * RATE_HZ && i < 12 * RATE_HZ;
  const expected = flat.map((_, i) => (isEmpty(i) ? wave(5, i) : 0));
  expect(maxAbsoluteError(expected, samples)).toBeLessThan(0.02);
  const pulseOver = (from, to) =>
    pulseBpm([105, 106, 107, 108.3, 108.6], doubt, { startSample: from, endSample: to }, 1);
  expect([pulseOver(100, 110), pulseOver(106, 112)]).toEqual([60, null]);
  expect(errorBand).toEqual(flat.map((_, i) => (isEmpty(i) ? NaN : 0)));
});
