import { describe, expect, test } from 'vitest';
import { TWELVE_LEADS as names } from '../../formats/lead-names.ts';
import { removeDrift } from '../../signal/filters.ts';
import { maxAbsoluteError } from '../../signal/metrics.ts';
import { addScaled, scaled } from '../../signal/samples.ts';
import { gaussianNoise, sine } from '../../signal/testing/signals.ts';
import { denoise, denoiseSpanTogether } from '../denoise.ts';
import { guardWindow } from '../networks/guard.ts';
import { splitIntoSpans } from '../spans.ts';
import { mapping, squashing } from '../testing/denoisers.ts';
import { RATE_HZ, twelveLeads, viewsOf } from '../testing/leads.ts';
import { denoiseTogether } from './denoise.ts';
import { planLeads } from './plan.ts';

const einthovenError = ([one, two, three]: Float32Array[]) => maxAbsoluteError(two, addScaled(one, three, 1));
const planOf = (leads: Float32Array[]) =>
  planLeads(leads.map((samples, i) => ({ name: names[i], rateHz: RATE_HZ, samples })));

async function run(leads: Float32Array[], options = {}, shift = 0) {
  const { denoiser, runs } = squashing(shift);
  const results = await denoiseTogether(denoiser, leads, RATE_HZ, options);
  return { runs, results, outputs: results.map(({ samples }) => samples) };
}

test('one lead, a method of one lead and the switch all give what each lead alone does', async () => {
  const leads = viewsOf(2, { seconds: 25 });
  const options = { keepBaseline: true, strength: 0.7 };
  const { denoiser, runs } = squashing(1);
  const alone = await Promise.all(leads.map((lead) => denoise(denoiser, lead, RATE_HZ, options)));
  expect(await denoiseTogether(denoiser, [leads[0]], RATE_HZ, options)).toEqual([alone[0]]);
  expect(await denoiseTogether({ ...denoiser, runTogether: undefined }, leads, RATE_HZ, options)).toEqual(alone);
  expect(await denoiseTogether(denoiser, leads, RATE_HZ, { ...options, together: false })).toEqual(alone);
  expect(runs).toEqual([]);
});

test('spans join into the samples of one pass', async () => {
  const leads = twelveLeads({ seconds: 30 });
  const { outputs } = await run(leads, { names });
  const { denoiser } = squashing();
  for (const span of splitIntoSpans(denoiser, { sampleCount: leads[0].length, rateHz: RATE_HZ }, 15)) {
    const inputs = leads.map((lead) => lead.subarray(span.input.startSample, span.input.endSample));
    const [, , third] = await denoiseSpanTogether(denoiser, span, inputs, { names });
    expect(maxAbsoluteError(third.samples, outputs[2].subarray(span.startSample, span.endSample))).toBe(0);
  }
});

test('more than 15 leads are run in even groups', async () => {
  expect((await run(viewsOf(20))).runs).toEqual([10, 10]);
});

test('a pacing spike survives in every lead', async () => {
  const leads = twelveLeads();
  const heights = [2, 3, 1, -2.5, 0.5, 2, ...Array(6).fill(2)];
  for (const [index, lead] of leads.entries()) for (let i = 20; i < lead.length; i += 500) lead[i] += heights[index];
  const runTogether = async (groups) => groups.map((leads) => leads.map((lead) => ({ samples: scaled(lead, 0) })));
  const erasing = mapping((window) => window, { guard: guardWindow, runTogether });
  const results = await denoiseTogether(erasing, leads, RATE_HZ, { names });
  for (const [index, { samples }] of results.entries()) expect(samples[520] / heights[index]).toBeGreaterThan(0.8);
});

describe('derived leads', () => {
  test.each([0.001, 0.005])('are exact and cost nothing, in steps of %f mV', async (stepMv) => {
    const leads = twelveLeads({}, stepMv);
    const { runs, outputs } = await run(leads, { names });
    expect(runs).toEqual([8]);
    expect(einthovenError(outputs)).toBeLessThan(1e-6);
    expect(maxAbsoluteError(outputs[3], scaled(addScaled(outputs[0], outputs[1], 1), -0.5))).toBeLessThan(1e-6);
    expect(maxAbsoluteError(outputs[0], leads[0].map(Math.tanh))).toBe(0);
  });

  test('have a band in which the noise of a shared electrode partly cancels', async () => {
    const bandsWith = async (noises: Float32Array[]) => {
      const [one, two] = viewsOf(2).map((lead, i) => addScaled(lead, noises[i], 50));
      const { results } = await run([one, two, addScaled(two, one, -1)], { names });
      return results[2].errorBand?.[100];
    };
    const [first, second] = [1, 2].map((seed) => gaussianNoise(seed, 10 * RATE_HZ));
    expect(await bandsWith([first, second])).toBeCloseTo(0.01 * Math.SQRT2, 3);
    expect(await bandsWith([first, addScaled(first, second, 0.5)])).toBeCloseTo(0.01, 6);
  });

  test('are found in any order and unit, without names, inverted or twice', async () => {
    const leads = twelveLeads().map((lead) => scaled(lead, 1e-3));
    const { runs, outputs } = await run([scaled(leads[3], -1), leads[8], ...leads].toReversed());
    expect(runs).toEqual([8]);
    expect(einthovenError(outputs.toReversed().slice(2))).toBeLessThan(1e-9);
  });

  test('are found after filtering, and after each lead was scaled', async () => {
    expect((await run(twelveLeads().map((lead) => removeDrift(lead, RATE_HZ)))).runs).toEqual([8]);
    expect((await run(twelveLeads().map((lead, i) => scaled(lead, 1 + 0.137 * i)))).runs).toEqual([8]);
  });

  test('stay so with a kept baseline, a gap in a term, or a closing calibration pulse', async () => {
    const drifting = twelveLeads().map((lead, i) =>
      addScaled(lead, sine(0.2, RATE_HZ, lead.length), [1, 3, 2][i] ?? 0),
    );
    expect(einthovenError((await run(drifting, { names, keepBaseline: true })).outputs)).toBeLessThan(0.001);

    const gapped = twelveLeads().map((lead, i) => ([0, 2, 3, 4, 5].includes(i) ? lead.fill(NaN, 500, 700) : lead));
    const { outputs, runs } = await run(gapped, { names });
    expect(runs).toEqual([7]);
    expect(einthovenError(outputs.map((lead) => lead.subarray(700)))).toBeLessThan(1e-6);
    expect(outputs.map((lead) => Number.isNaN(lead[600]))).toEqual(gapped.map((lead) => Number.isNaN(lead[600])));

    const pulsed = twelveLeads().map((lead) => lead.fill(0, 2300).fill(1, 2350, 2400));
    expect((await run(pulsed, { names })).runs).toEqual([8]);
  });

  test('are not seen in leads that only share loud noise', async () => {
    const noise = gaussianNoise(9, 10 * RATE_HZ);
    expect((await run(viewsOf(6).map((lead) => addScaled(lead, noise, 30)))).runs).toEqual([6]);
  });
});

describe('a faulty lead', () => {
  const faults: [string, (lead: Float32Array) => Float32Array][] = [
    ['flat', (lead) => lead.fill(0.3)],
    ['flat', (lead) => lead.fill(lead[599], 600, 700)],
    ['flat', (lead) => lead.map((value, i) => (i > 1500 ? 0.001 * (i % 2) : value))],
    ['missing', (lead) => lead.fill(NaN)],
    ['missing', (lead) => lead.fill(NaN, 600, 610)],
    ['saturated', (lead) => lead.map((value) => Math.min(value, 0.3))],
  ];
  test.each(faults)('that is %s is denoised alone, with a note', async (kind, spoil) => {
    const leads = viewsOf(3);
    leads[0] = spoil(leads[0]);
    const { runs, results } = await run(leads, {}, 1);
    expect(runs).toEqual([2]);
    expect(results[0]).toEqual(await denoise(squashing().denoiser, leads[0], RATE_HZ));
    expect(planOf(leads).notes).toEqual([`Where I is ${kind}, it is not mended from the other leads.`]);
  });

  test('rejoins the others after its fault, and a gap in all is no fault', async () => {
    const leads = viewsOf(3, { seconds: 25 }).map((lead) => lead.fill(NaN, 5500, 5600));
    leads[1].fill(0, 0, 500);
    expect((await run(leads)).runs).toEqual([2, 3, 3]);
  });

  test('is not drawn from the leads whose sum it should be', async () => {
    const leads = twelveLeads();
    leads[2] = leads[2].map((value) => Math.max(value, -0.2));
    expect(maxAbsoluteError((await run(leads, { names })).outputs[2], leads[2].map(Math.tanh))).toBe(0);
  });
});

describe('leads that are not one heart at one time', () => {
  test('are parted by patient', () => {
    const [ours, theirs] = [viewsOf(2), viewsOf(2, { seed: 2, bpm: 88 })];
    const { groups, notes } = planOf([ours[0], theirs[0], ours[1], theirs[1]]);
    expect(groups.join(' ')).toBe('0,2 1,3');
    expect(notes).toEqual([expect.stringContaining('denoised apart: I, III; II, aVR.')]);
  });

  test('are parted by rate', () => {
    const leads = viewsOf(3).map((samples, i) => ({ name: names[i], samples, rateHz: i === 1 ? 500 : RATE_HZ }));
    expect(planLeads(leads).groups.join(' ')).toBe('0,2 1');
  });

  test('are parted by the columns of a printout, cut out or padded', () => {
    const leads = twelveLeads({ bpm: 80 });
    const column = (lead: number) => [625 * Math.floor(lead / 3), 625 * Math.floor(lead / 3 + 1)];
    const cut = leads.map((lead, i) => lead.slice(...column(i)));
    const padded = leads.map((lead, i) => lead.fill(NaN, 0, column(i)[0]).fill(NaN, column(i)[1]));
    expect(planOf(padded).groups.join(' ')).toBe('0,1,2 3,4,5 6,7,8 9,10,11');
    expect(planOf(cut.slice(0, 9)).groups.join(' ')).toBe('0,1,2 3,4,5 6,7,8');
  });

  test('do not include a swamped lead, or fibrillation', () => {
    const [one, two] = viewsOf(2);
    expect(planOf([one, addScaled(two, gaussianNoise(3, two.length), 2)]).groups).toEqual([[0, 1]]);
    expect(planOf(viewsOf(3, {}, 'ventricular-fibrillation')).groups).toEqual([[0, 1, 2]]);
  });
});
