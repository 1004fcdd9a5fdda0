// Against simulated hearts, whose intervals are known, and "methods" that do exactly one thing to them.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addScaled, scaled } from '../signal/samples.ts';
import { gaussianNoise } from '../signal/testing/signals.ts';
import { Random } from '../signal/random.ts';
import { type BeatShape, qtSeconds } from '../simulate/beat.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { RHYTHMS } from '../simulate/rhythms.ts';
import { drawTimeline, sinusRhythm } from '../simulate/timeline.ts';
import { evidenceOfExcerpts, takeOriginals } from './excerpts.ts';
import { gatherEvidence } from './gather.ts';
import { measureIntervals } from './intervals.ts';
import { evidenceLine, flaggedNames, leadRow, verdictOf } from './wording.ts';

const RATE_HZ = 250;
const { heart: HEART } = RHYTHMS[0];

/** Ten seconds at a steady 60 a minute. Every call puts its QRS onsets at the same times. */
function draw({
  prSeconds = 0.16,
  qrsSeconds = 0.09,
  hasP = true,
  rateHz = RATE_HZ,
  ...shape
}: Partial<BeatShape> & { prSeconds?: number; qrsSeconds?: number; hasP?: boolean; rateHz?: number } = {}) {
  const normal = { ...HEART.normal, qrs: { ...HEART.normal.qrs, seconds: qrsSeconds }, ...shape };
  const heart = { ...HEART, bpm: 60, variability: 0, breathing: 0, prSeconds, normal };
  const trace = { samples: new Float32Array(10 * rateHz), rateHz };
  const timeline = sinusRhythm(new Random(1), 10, heart);
  drawTimeline(trace, new Random(1), heart, hasP ? timeline : { ...timeline, pOnsetsSeconds: [] });
  return trace.samples;
}

const CLEAN = draw();
const rhythm = (id: Parameters<typeof simulateEcg>[0], options = {}) =>
  simulateEcg(id, { seconds: 10, rateHz: RATE_HZ, ...options }).samples;
const noisy = (samples: Float32Array, rms: number) => addScaled(samples, gaussianNoise(1, samples.length), rms);
const lead = (original: Float32Array, denoised = original, name = 'II', unit: string | null = 'mV') => ({
  name,
  unit,
  original,
  denoised,
});
const compare = (original: Float32Array, denoised = original) => gatherEvidence([lead(original, denoised)], RATE_HZ);

function expectNear(value: number | null | undefined, expected: number, tolerance: number) {
  expect(Math.abs((value ?? NaN) - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

describe('the intervals', () => {
  test.each([
    { prSeconds: 0.16, qrsSeconds: 0.09, qtcSeconds: 0.41, rateHz: 128 },
    { prSeconds: 0.12, qrsSeconds: 0.08, qtcSeconds: 0.35, rateHz: 1000 },
    { prSeconds: 0.28, qrsSeconds: 0.14, qtcSeconds: 0.52, rateHz: 360 },
  ])('are those that were drawn: %o', (drawn) => {
    const { prMs, qrsMs, qtMs } = measureIntervals([draw(drawn)], drawn.rateHz);
    expectNear(prMs, 1000 * drawn.prSeconds, 10);
    expectNear(qrsMs, 1000 * drawn.qrsSeconds, 15);
    expectNear(qtMs, 1000 * qtSeconds(drawn.qtcSeconds, 1), 20);
  });

  test('are global: from the first lead’s onset to the last one’s end', () => {
    const [early, late] = [CLEAN.subarray(5), CLEAN.subarray(0, -5)];
    expectNear(measureIntervals([early, late], RATE_HZ).qrsMs, measureIntervals([early], RATE_HZ).qrsMs! + 20, 6);
  });

  test('leave out the ectopic beats of bigeminy, which the heart rate counts', () => {
    const { qrsMs, prMs, heartRateBpm, leads, beatCount } = compare(rhythm('bigeminy'));
    expectNear(qrsMs.before, 90, 12);
    expectNear(prMs.before, 160, 10);
    expectNear(heartRateBpm.before, 72, 3);
    expect(leads[0].meanBeats!.beatCount).toBeLessThanOrEqual(beatCount / 2);
  });

  test('have no PR in atrial fibrillation, and only a rate in ventricular tachycardia', () => {
    const atrial = compare(rhythm('atrial-fibrillation'));
    expect(atrial.prMs).toEqual({ before: null, after: null, isFlagged: false });
    expectNear(atrial.qrsMs.before, 90, 12);
    const ventricular = compare(rhythm('ventricular-tachycardia'));
    expectNear(ventricular.heartRateBpm.before, 175, 2);
    expect(verdictOf(ventricular)).toBe('only the heart rate could be compared');
  });

  test.each([
    ['ventricular fibrillation', rhythm('ventricular-fibrillation')],
    ['noise', gaussianNoise(1, 2500)],
    ['a flat line', new Float32Array(2500)],
    ['two beats', CLEAN.subarray(0, 500)],
  ])('are all dashes in %s', (_, samples) => {
    expect(evidenceLine(compare(samples))).toBe(
      'noise –, heart rate –, PR –, QRS –, QT –, ST in II –; nothing could be compared',
    );
  });
});

describe('a flag', () => {
  test.each([
    ['PR', draw({ prSeconds: 0.18 })],
    ['PR', draw({ hasP: false })],
    ['QT', draw({ qtcSeconds: 0.45 })],
    ['QRS', draw({ qrsSeconds: 0.11 })],
    ['ST in II', draw({ stMv: 0.04 })],
    ['', draw({ prSeconds: 0.165, qtcSeconds: 0.425, stMv: 0.015 })],
  ])('names what changed, and nothing else: “%s”', (name, denoised) => {
    expect(flaggedNames(compare(CLEAN, denoised))).toBe(name);
  });

  test('rises for a lost beat, and for a lost ECG', () => {
    const lost = compare(rhythm('sinus'), rhythm('sinus', { pause: { atSeconds: 4, beatCount: 1 } }));
    expect(lost.heartRateBpm.isFlagged).toBe(true);
    expect(compare(CLEAN, new Float32Array(2500)).qrsMs).toMatchObject({ after: null, isFlagged: true });
  });

  test('stays down when only noise, hum and drift are removed', () => {
    const wave = (hz: number, mv: number) => CLEAN.map((_, i) => mv * Math.sin((2 * Math.PI * hz * i) / RATE_HZ));
    const drift = wave(0.2, 1).map((value, i) => value + 5 + (0.5 * i) / RATE_HZ);
    const evidence = compare(addScaled(addScaled(noisy(CLEAN, 0.02), drift, 1), wave(50.3, 0.05), 1), CLEAN);
    expect(verdictOf(evidence)).toBe('no change flagged');
    expectNear(evidence.leads[0].stLevel.before, 0, 0.015);
  });

  test('of ST is for the lead that changed, and needs a unit', () => {
    const raised = draw({ stMv: 0.1 });
    const { leads, notes } = gatherEvidence(
      [lead(CLEAN), lead(CLEAN, raised, 'V2'), lead(scaled(CLEAN, 200), scaled(raised, 200), 'x', null)],
      RATE_HZ,
    );
    expect(leads.map(({ stLevel }) => stLevel.isFlagged)).toEqual([false, true, false]);
    expectNear(leads[1].stLevel.after! - leads[1].stLevel.before!, 0.1, 0.003);
    expectNear(leads[1].meanBeats!.largestChange.value, 0.1, 0.003);
    expect(leadRow(leads[2])).toMatchObject({ unit: 'units', largestChange: '20.0' });
    expect(notes).toEqual([expect.stringMatching(/unit is not known/)]);
  });
});

test('the noise is the size of what was added', () => {
  const { before, after } = compare(noisy(CLEAN, 0.05), noisy(CLEAN, 0.01)).leads[0].noiseRms;
  expectNear(before, 0.05, 0.005);
  expectNear(after, 0.01, 0.002);
});

test('a gap costs only its own beats, and a dead lead only itself', () => {
  const broken = CLEAN.slice().fill(NaN, 1000, 1600);
  const { heartRateBpm, qrsMs, leads, notes } = gatherEvidence(
    [lead(broken), lead(new Float32Array(2500), CLEAN, 'V1')],
    RATE_HZ,
  );
  expectNear(heartRateBpm.before, 60, 0.5);
  expectNear(qrsMs.before, compare(CLEAN).qrsMs.before!, 2);
  expect(leads[1].meanBeats).toBeNull();
  expect(notes).toEqual(['Too little was recorded in V1 for a mean beat.']);
});

test('a long recording is measured on 30 s of typical noise, and says where', () => {
  const clean = rhythm('sinus', { seconds: 120 });
  const original = clean.slice();
  for (const [part, rms] of [0.2, NaN, 0.01, 0.04].entries())
    original.set(noisy(clean.subarray(7500 * part, 7500 * (part + 1)), rms), 7500 * part);
  expect(evidenceLine(compare(original, clean))).toMatch(/; measured on 1:30–2:00$/);
});

test('columns of two hearts are measured apart', async () => {
  const columns = [CLEAN, rhythm('sinus', { bpm: 97 }), scaled(CLEAN, -0.5)];
  const excerpts = takeOriginals(
    columns.map((samples, index) => ({ name: `c${index}`, unit: 'mV', rateHz: RATE_HZ, samples })),
  );
  const [first, second] = await evidenceOfExcerpts(excerpts, (position) => columns[position]);
  expect(first.leads.map(({ name }) => name)).toEqual(['c0', 'c2']);
  expectNear(first.heartRateBpm.before, 60, 0.5);
  expectNear(second.heartRateBpm.before, 97, 2);
});

test('traces of different lengths are refused by name', () => {
  expect(() => gatherEvidence([lead(CLEAN), lead(CLEAN, CLEAN.subarray(1), 'V1')], RATE_HZ)).toThrow(
    /lead V1 has 2500 and, denoised, 2499/,
  );
});

test('any trace left as it is raises no flag, and gives numbers or nulls', () => {
  const traces = RHYTHMS.map(({ id }) => rhythm(id));
  const cuts = fc.record({
    which: fc.nat(traces.length - 1),
    length: fc.oneof(fc.nat(20), fc.integer({ min: 700, max: 2500 }), fc.constant(2500)),
    gap: fc.tuple(fc.nat(2500), fc.nat(600)),
    rateHz: fc.constantFrom(0.001, 1, 125, 250, 250, 250, 500, 44_100),
    gain: fc.constantFrom(-1e-6, 1, 1e6),
  });
  fc.assert(
    fc.property(cuts, ({ which, length, gap: [start, gapLength], rateHz, gain }) => {
      const evidence = gatherEvidence(
        [lead(scaled(traces[which].subarray(0, length), gain).fill(NaN, start, start + gapLength))],
        rateHz,
      );
      expect(flaggedNames(evidence)).toBe('');
      expect(
        JSON.stringify(evidence, (_, value) =>
          typeof value === 'number' && !Number.isFinite(value) ? 'not finite' : value,
        ),
      ).not.toContain('not finite');
    }),
    { seed: 1, numRuns: 30 },
  );
});
