import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { diskFonts } from '../cli/report.ts';
import { gatherEvidence } from '../evidence/gather.ts';
import { TWELVE_LEADS } from '../formats/lead-names.ts';
import { Random } from '../signal/random.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { emptyPart, fillPart, spanOf } from './contents.ts';
import { INK, LABEL, textAt } from './drawing.ts';
import { isOwnPdf, renderPdf } from './pdf.ts';
import { planReport } from './plan.ts';
import { drawReport } from './report.ts';
import { NoiseSurvey } from './survey.ts';

const RATE_HZ = 100;
const NAMES = [...TWELVE_LEADS, 'V7', 'V8', 'V9', 'X', 'Y'];
const { samples: sinus } = simulateEcg('sinus', { seconds: 70, rateHz: RATE_HZ });
const beats = sinus.subarray(0, 10 * RATE_HZ);
const oneLead = gatherEvidence([{ name: 'II', unit: 'mV', original: beats, denoised: beats }], RATE_HZ);

const signalOf = (seconds, valueAt) =>
  Float32Array.from({ length: seconds * RATE_HZ }, (_, i) => valueAt(i / RATE_HZ, i));
const leadOf = (name, samples, unit = 'mV') => ({ name, isEcg: true, rateHz: RATE_HZ, unit, samples });

function reportOf(leads, { denoise = (samples) => samples, doubt = [], ...options } = {}) {
  const plan = planReport(leads, options);
  const survey = new NoiseSurvey(plan);
  const shown = plan.leads.map((lead, index) => {
    const block = { startSample: 0, input: lead.samples, denoised: denoise(lead.samples), doubt };
    const part = emptyPart(lead, plan.span);
    fillPart(part, block);
    survey.add(index, block);
    return part;
  });
  const evidence = [{ ...oneLead, leads: leads.map(({ name, unit }) => ({ ...oneLead.leads[0], name, unit })) }];
  const noise = plan.hasOverview ? survey.result() : undefined;
  return drawReport({ title: 'T', method: 'M', plan, shown, marksDoubt: true, noise, evidence, notes: ['A note.'] });
}

const textsOn = ({ shapes }) => shapes.filter(({ kind }) => kind === 'text');
const wordsOn = (page) =>
  textsOn(page)
    .map(({ text }) => text)
    .join('\n');
const tracesOn = ({ shapes }) =>
  shapes
    .filter(({ clip, path }) => clip?.width === 260 && path.includes('L'))
    .map(({ path }) =>
      path
        .slice(1)
        .split('L')
        .map((point) => point.split(' ').map(Number)),
    );
const heightOf = (points) => Math.max(...points.map(([, y]) => y)) - Math.min(...points.map(([, y]) => y));

test.each([
  [null, null, 25, 10],
  [50, 20, 50, 20],
  [25, 5, 25, 5],
])('at %s mm/s and %s mm/mV, a millivolt for a second is %i by %i mm', (mmPerSecond, mmPerMv, width, height) => {
  const step = signalOf(5, (seconds) => Number(seconds >= 2 && seconds <= 3));
  const [page] = reportOf([leadOf('II', step)], { mmPerSecond, mmPerMv });
  expect(tracesOn(page)).toHaveLength(2);
  for (const points of tracesOn(page)) {
    expect(points[300][0] - points[200][0]).toBeCloseTo(width, 1);
    expect(points[0][1] - points[200][1]).toBeCloseTo(height, 1);
  }
  expect(page.shapes.filter(({ path }) => path?.includes(`v-${height}h5v${height}`))).toHaveLength(2);
  expect(wordsOn(page)).toContain(`${width} mm/s · ${height} mm/mV`);
});

test('twelve leads in any order make three by four with a rhythm strip, each column with its own 2.5 s', () => {
  // Each lead has one spike, of a height of its own, half a second into the column where it belongs.
  const leads = TWELVE_LEADS.map((name, index) =>
    leadOf(
      name,
      signalOf(11, (_, i) => (i === 250 * Math.floor(index / 3) + 50 ? 0.1 * (index + 1) : 0)),
    ),
  );
  const pages = reportOf(leads.toReversed());
  expect(pages.map((page) => /^(Denoised|Original|What changed)$/m.exec(wordsOn(page))[0])).toEqual([
    'Denoised',
    'Original',
    'What changed',
  ]);
  for (const page of pages.slice(0, 2)) {
    const labels = textsOn(page).filter(({ text }) => TWELVE_LEADS.includes(text));
    expect(
      labels
        .toSorted((a, b) => a.y - b.y || a.x - b.x)
        .map(({ text }) => text)
        .join(' '),
    ).toBe('I aVR V1 V4 II aVL V2 V5 III aVF V3 V6 II');
    const traces = tracesOn(page);
    expect(traces.map((points) => Math.round(heightOf(points)))).toEqual([1, 4, 7, 10, 2, 5, 8, 11, 3, 6, 9, 12, 2]);
    expect(traces.map(({ length }) => length)).toEqual([...Array(12).fill(250), 1000]);
  }
});

test.each([
  [1, 10, 1],
  [1, 30, 2],
  [1, 70, 3],
  [2, 10, 2],
  [2, 70, 3],
  [6, 30, 4],
  [8, 10, 3],
  [12, 2, 3],
  [15, 10, 3],
  [17, 10, 3],
])('%i leads of %i s fill %i pages, and nothing leaves a page', (count, seconds, pageCount) => {
  const leads = NAMES.slice(0, count).map((name) => leadOf(name, sinus.subarray(0, seconds * RATE_HZ)));
  const pages = reportOf(leads, { denoise: (samples) => samples.map((value) => 0.9 * value) });
  expect(pages).toHaveLength(pageCount);
  for (const page of pages) {
    expect(wordsOn(page)).toContain('Not a medical device');
    expect(JSON.stringify(page)).not.toMatch(/NaN|Infinity|null|undefined/);
    const bottom = Math.max(...page.shapes.map(({ clip }) => (clip ? clip.y + clip.height : 0)));
    expect(bottom).toBeGreaterThan(0.6 * page.height);
    expect(bottom).toBeLessThanOrEqual(198);
  }
  expect(wordsOn(pages[0]).includes(NAMES[Math.min(count, 16) - 1])).toBe(true);
  expect(pages.map(wordsOn).join().includes('leaves out 1 more lead')).toBe(count > 16);
});

test('without a unit the beats are fitted, and no millivolt is claimed', () => {
  const [page] = reportOf([
    leadOf(
      'A',
      beats.map((mv) => 2048 + 700 * mv),
      null,
    ),
  ]);
  expect(wordsOn(page)).toContain('25 mm/s · amplitude not calibrated');
  expect(wordsOn(page)).not.toContain('mV');
  for (const points of tracesOn(page)) expect(Math.abs(heightOf(points) - 17.5)).toBeLessThan(7.6);
});

test('where no ECG is found, the stretch is hatched and holds the filtered original, never a flat line', () => {
  const wave = signalOf(10, (seconds) => 3 + 0.5 * Math.sin(2 * Math.PI * 5 * seconds));
  const doubt = [{ kind: 'no-ecg', startSeconds: 2, endSeconds: 6 }];
  const [page] = reportOf([leadOf('II', wave)], { denoise: (samples) => samples.map(() => 0), doubt });
  const [, result] = tracesOn(page);
  expect(heightOf(result.slice(200, 600))).toBeCloseTo(10, 0);
  const hatching = page.shapes.find(({ kind, colour }) => kind === 'path' && colour === INK.doubt);
  expect([hatching.clip.x, hatching.clip.width]).toEqual([result[200][0], 100]);
  expect(wordsOn(page)).toContain('no ECG found, filtered original shown');
});

test('the survey measures the noise and finds its bursts, whatever blocks the leads come in', () => {
  const random = new Random(1);
  const burstAt = (start, size) => (seconds) => (seconds >= start && seconds < start + 10 ? size : 0.02);
  const leads = [burstAt(120, 0.3), burstAt(470, 0.6)].map((sizeAt, index) =>
    leadOf(
      NAMES[index],
      signalOf(605, (seconds) => 5 + sizeAt(seconds) * random.normal()),
    ),
  );
  const surveyIn = (size) => {
    const survey = new NoiseSurvey(planReport(leads));
    for (const [index, { samples }] of leads.entries()) {
      for (let startSample = 0; startSample < samples.length; startSample += size) {
        const input = samples.subarray(startSample, startSample + size);
        const doubt = index === 0 ? [{ kind: 'doubtful', startSeconds: 301, endSeconds: 304 }] : [];
        survey.add(index, { startSample, input, denoised: input.map(() => 0), doubt });
      }
    }
    const { leads: noise, worst } = survey.result();
    return {
      noise: noise.map(({ removedRms, doubtShares }) => ({ removedRms, doubtShares })),
      worst: worst.map((part) => [part.lead.name, spanOf(part).startSeconds]),
    };
  };
  const { noise, worst } = surveyIn(777);
  expect(worst.slice(0, 3)).toEqual([
    ['II', 470],
    ['I', 120],
    ['I', 300],
  ]);
  expect(noise[1].removedRms[237]).toBeCloseTo(0.6, 1);
  expect(noise[1].removedRms[102]).toBeCloseTo(0.02, 2);
  expect([...noise[0].doubtShares.doubtful.subarray(149, 153)]).toEqual([0, 0.5, 1, 0]);
  expect(surveyIn(60_500)).toEqual({ noise, worst });
});

const hasPoppler = !spawnSync('pdftotext', ['-v']).error;

async function printed(lines) {
  const loaded = [];
  const shapes = lines.map((text, index) => textAt(10, 10 + 8 * index, text, { ...LABEL, maxWidth: 150 }));
  const bytes = await renderPdf(
    [{ width: 200, height: 100, shapes }],
    'T',
    (name) => (loaded.push(name), diskFonts(name)),
  );
  return { bytes, loaded, text: spawnSync('pdftotext', ['-', '-'], { input: bytes, encoding: 'utf8' }).stdout };
}

test.skipIf(!hasPoppler)('poppler reads back European and Vietnamese letters, from a small file', async () => {
  const lines = ['Łukasz Dvořák Şişli', 'Καρδιογράφημα', 'ЭКГ Їжак', 'Nguyễn Điện', '3x4 -> −5 µV'];
  const { bytes, loaded, text } = await printed([...lines.map((line) => line.normalize('NFD')), 'long '.repeat(500)]);
  for (const line of lines) expect(text).toContain(line);
  expect(text).toMatch(/long.{0,4}…/);
  expect(loaded).not.toContain('fallback');
  expect(bytes.length).toBeLessThan(30_000);
  expect([await isOwnPdf(bytes), await isOwnPdf(new TextEncoder().encode('%PDF-1.7'))]).toEqual([true, false]);
});

test.skipIf(!hasPoppler)(
  'Chinese, Japanese and Korean print, and a script that would print wrong is owned up to',
  async () => {
    const { text } = await printed(['心電図データ', '심전도', 'ECG قلب']);
    for (const line of ['心電図データ', '심전도', 'ECG □□□', 'cannot print']) expect(text).toContain(line);
  },
);
