import { expect, test } from 'vitest';
import { TWELVE_LEADS } from '../formats/lead-names.ts';
import { readRecording } from '../formats/read.ts';
import { squashing } from '../methods/testing/denoisers.ts';
import { RATE_HZ, twelveLeads, viewsOf } from '../methods/testing/leads.ts';
import { maxAbsoluteError } from '../signal/metrics.ts';
import { addScaled } from '../signal/samples.ts';
import { runBlock } from './block.ts';
import { denoiseStretch } from './denoising.ts';
import { createExperiment } from './experiment.ts';
import { exportRecording } from './export/recording.ts';
import { leadPlanOf } from './lead-plan.ts';

const CONFIG = { methodId: 'joint', settings: {}, strength: 1, keepBaseline: false, together: true, backend: 'auto' };
const NOISE = { weights: { white: 1 }, snrDb: 3, seed: 1, bursts: [] };
const WHOLE = { startSample: 0, endSample: 10 * RATE_HZ };
const { signal } = new AbortController();

let count = 0;

function rigOn(signals, { names = TWELVE_LEADS, noise = null } = {}) {
  const { denoiser, runs } = squashing();
  const runner = {
    size: 1,
    prepare: async () => ({ ...denoiser, takesLeadsTogether: true }),
    run: (_, span, read) => runBlock(denoiser, span, read()),
  };
  const leads = signals.map((samples, i) => ({ name: names[i], isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples }));
  const experiment = createExperiment(
    { name: 'Test', format: 'Test', leads, annotations: [], warnings: [] },
    { record: { id: `test/${count++}` }, lead: 0, noise, span: { startSeconds: 0, seconds: 10 } },
    { foreground: runner, background: runner },
  );
  const denoised = async (lead, config = CONFIG) =>
    (await denoiseStretch({ ...experiment, lead }, config, WHOLE, signal)).samples;
  return { experiment, runs, denoised };
}

test('one run serves every lead on show, and the switch gives each alone', async () => {
  const leads = twelveLeads();
  const { runs, denoised } = rigOn(leads);
  const [three, one, two] = [await denoised(2), await denoised(0), await denoised(1)];
  expect(maxAbsoluteError(two, addScaled(one, three, 1))).toBeLessThan(1e-6);
  expect(maxAbsoluteError(await denoised(2, { ...CONFIG, together: false }), leads[2].map(Math.tanh))).toBe(0);
  expect(runs).toEqual([8]);
});

test('an export takes one pass, and holds what is on show', async () => {
  const { experiment, runs, denoised } = rigOn(twelveLeads());
  const request = { config: CONFIG, format: 'csv', stem: 'test', method: 'joint' };
  const file = await exportRecording(experiment, request, signal, () => {});
  expect(runs).toEqual([8]);
  const { leads } = await readRecording([{ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }]);
  expect(maxAbsoluteError(leads[4].samples, await denoised(4))).toBeLessThan(0.001);
});

test('the other leads reach the method with their added noise', async () => {
  const { experiment, runs, denoised } = rigOn(viewsOf(2), { noise: NOISE });
  await denoised(0);
  expect(maxAbsoluteError(await denoised(1), experiment.signals(1).input(WHOLE).map(Math.tanh))).toBe(0);
  expect(runs).toEqual([2]);
});

test('a paired lead is never shown its reference', async () => {
  const { experiment, runs, denoised } = rigOn(viewsOf(2), { names: ['ECG wrist', 'ECG collar bone'] });
  await denoised(0);
  expect(runs).toEqual([]);
  expect((await leadPlanOf(experiment)).notes).toEqual([expect.stringContaining('clean reference')]);
});
