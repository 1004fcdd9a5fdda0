import { expect, test } from 'vitest';
import { squashing } from '../methods/testing/denoisers.ts';
import { RATE_HZ, viewsOf } from '../methods/testing/leads.ts';
import { denoiseTogether } from '../methods/together/denoise.ts';
import { maxAbsoluteError } from '../signal/metrics.ts';
import { denoiseLeads } from './denoise-leads.ts';
import { SpanPool } from './span-pool.ts';

function recordingOf(signals: Float32Array[]) {
  const leads = signals.map((samples, i) => ({ name: `L${i}`, isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples }));
  return { name: 'Test', format: 'Test', leads, annotations: [], warnings: [] as string[] };
}

test('leads that are overwritten span by span hold what one pass gives', async () => {
  const originals = viewsOf(3, { seconds: 400 });
  const { denoiser } = squashing(1);
  const flags = { strength: 0.8, keepBaseline: true, doubt: true, together: true };
  const expected = await denoiseTogether(denoiser, originals, RATE_HZ, flags);

  const recording = recordingOf(originals.map((samples) => samples.slice()));
  const starts = new Set<number>();
  await denoiseLeads(
    recording,
    new SpanPool(denoiser, {}),
    flags,
    () => {},
    ({ lead, startSample, input }) => {
      starts.add(startSample);
      expect(maxAbsoluteError(input, originals[lead].subarray(startSample, startSample + input.length))).toBe(0);
    },
  );
  expect(starts.size).toBe(2);
  for (const [index, { samples }] of expected.entries())
    expect(maxAbsoluteError(samples, recording.leads[index].samples)).toBeLessThan(1e-6);
  expect(maxAbsoluteError(expected[0].errorBand!, recording.leads[3].samples)).toBe(0);
});

test.each([
  [true, [2], [expect.stringContaining('denoised apart: L0, L1; L2.')]],
  [false, [], []],
])('with together %s, another patient’s lead is kept apart', async (together, expectedRuns, warnings) => {
  const recording = recordingOf([...viewsOf(2), ...viewsOf(1, { seed: 2, bpm: 88 })]);
  const { denoiser, runs } = squashing();
  await denoiseLeads(recording, new SpanPool(denoiser, {}), { strength: 1, together }, () => {});
  expect([runs, recording.warnings]).toEqual([expectedRuns, warnings]);
});
