import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import { expect, test, vi } from 'vitest';
import { runBlock } from '../experiment/block.ts';
import { createExperiment } from '../experiment/experiment.ts';
import { gatherContents } from '../report/from-experiment.ts';
import { drawReport, renderReport } from '../report/report.ts';
import { cutClosingPulse } from '../signal/closing-pulse.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { denoise } from './api.ts';
import { denoiseFiles } from './denoise-files.ts';
import { readFromDisk } from './inputs.ts';
import { prepareChoice } from './method-choice.ts';
import { diskFonts } from './report.ts';
import { makeFolder, namesIn } from './testing/folders.ts';

const RATE_HZ = 100;
const PULSE = [...Array(10).fill(0), ...Array(20).fill(1), ...Array(10).fill(0)];
const { samples: ecg } = simulateEcg('sinus', { seconds: 15, rateHz: RATE_HZ });
const rows = [...ecg.map((mv) => mv + 0.3), ...PULSE].map((mv, i) => `${i / RATE_HZ},${mv.toFixed(3)}`);
const TABLE = `time (s),II (mV)\n${rows.join('\n')}\n`;

vi.spyOn(console, 'log').mockImplementation(() => {});
vi.spyOn(console, 'error').mockImplementation(() => {});

function runCommand(folder, outDir) {
  const flags = { outDir, format: 'csv', method: 'band-pass', strength: 1, together: true, report: true };
  return denoiseFiles([join(folder, 'a.csv')], flags);
}

async function pageContents(path, noise = null) {
  const { denoiser } = await prepareChoice({ method: 'band-pass' });
  const runner = { size: 1, prepare: async () => denoiser, run: (_, span, read) => runBlock(denoiser, span, read()) };
  const setup = { record: { id: path }, lead: 0, noise, span: { startSeconds: 0, seconds: 10 } };
  const recording = cutClosingPulse(await readFromDisk(path));
  const experiment = createExperiment(recording, setup, { foreground: runner, background: runner });
  const config = { methodId: 'band-pass', settings: {}, strength: 1, keepBaseline: false, together: true };
  return gatherContents(
    experiment,
    { config, title: 'a', method: 'band-pass' },
    new AbortController().signal,
    () => {},
  );
}

const textOf = (input) => spawnSync('pdftotext', ['-', '-'], { input, encoding: 'utf8' }).stdout;

test.skipIf(spawnSync('pdftotext', ['-v']).error)('the command line’s report reads as the page’s does', async () => {
  const folder = makeFolder({ 'a.csv': TABLE });
  await runCommand(folder, join(folder, 'out'));
  const text = textOf(readFileSync(join(folder, 'out/a.pdf')));
  expect(text).toMatch(/Strip 2.*Noise over time.*What changed.*calibration pulse/s);
  expect(text).toBe(textOf(await renderReport(await pageContents(join(folder, 'a.csv')), diskFonts)));
});

test('a report replaces an earlier one but not a device’s print, and a closing pulse is written as it was', async () => {
  const print = await (await PDFDocument.create()).save();
  const folder = makeFolder({ 'a.csv': TABLE, 'out/a.pdf': print });
  const out = join(folder, 'out');
  await runCommand(folder, out);
  await runCommand(folder, out);
  expect(namesIn(out)).toEqual(['a-denoised.csv', 'a-denoised.pdf', 'a.pdf']);
  expect(new Uint8Array(readFileSync(join(out, 'a.pdf')))).toEqual(print);

  const [[input], [written]] = await Promise.all(
    [join(folder, 'a.csv'), join(out, 'a-denoised.csv')].map(async (path) => (await readFromDisk(path)).leads),
  );
  const fromApi = await denoise(input.samples, RATE_HZ, { method: 'band-pass' });
  for (const { samples } of [written, fromApi]) expect([...samples.subarray(ecg.length)]).toEqual(PULSE);
});

test('with added noise the report gives the SNR and the clean trace, and no overview', async () => {
  const noise = { weights: { white: 1 }, snrDb: 3, seed: 1, bursts: [] };
  const pages = drawReport(await pageContents(join(makeFolder({ 'a.csv': TABLE }), 'a.csv'), noise));
  const words = pages.flatMap(({ shapes }) => shapes.map(({ text }) => text)).join('\n');
  expect(words).toMatch(/SNR 3\.0 dB → \d.*grey is the clean trace.*II · with added noise.*What changed/s);
  expect(words).not.toContain('Noise over time');
});
