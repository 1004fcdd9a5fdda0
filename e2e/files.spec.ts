import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { PDFDocument } from 'pdf-lib';
import { readRecording } from '../src/formats/read.ts';
import { findWriter } from '../src/formats/write/registry.ts';
import { workbook } from '../src/formats/tables/testing/tables.ts';
import { CALIBRATED } from '../src/formats/testing/examples.ts';
import { toFiles } from '../src/formats/testing/build.ts';
import { denoise } from '../src/methods/denoise.ts';
import { findMethod } from '../src/methods/registry.ts';
import { resolveSettings } from '../src/methods/settings.ts';
import { maxAbsoluteError } from '../src/signal/metrics.ts';
import { Random } from '../src/signal/random.ts';
import {
  download,
  expect,
  expectAccessible,
  linkOf,
  notices,
  openLab,
  pickFiles,
  readout,
  settled,
  test,
} from './support/lab.ts';
import { noisyEcg, RATE_HZ, toCsv } from './support/signals.ts';

const shipped = (name) => readFileSync(`public/records/${name}`);
const openName = (page) => page.getByRole('combobox', { name: 'Record', exact: true }).locator(':checked');

test('a patient’s file is read, denoised and exported, and nothing of it leaves the page or reaches an export', async ({
  page,
  context,
  baseURL,
}) => {
  const requests = [];
  context.on('request', (request) => requests.push(request));
  const logs = [];
  page.on('console', (message) => logs.push(message.text()));
  const samples = noisyEcg(300, (seconds) => 0.1 * Math.sin(2 * Math.PI * 50 * seconds));
  await openLab(page);
  await pickFiles(page, { 'Jane Doe 1961-04-02.csv': `Name,Jane Doe\nDate of birth,1961-04-02\n\n${toCsv(samples)}` });
  await expect(readout(page, 'Mains hum')).toHaveText(/^50 Hz 7\d µV/);
  await expect(page.getByRole('img', { name: /^(Original|Denoised|Removed) trace/ })).toHaveCount(3);
  await expect(readout(page, 'Gain')).toHaveCount(0);

  await page.getByRole('button', { name: 'Export' }).click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessible(page);
  const files = {};
  for (const format of ['CSV', 'EDF+', 'WFDB', 'PDF', 'PNG', 'SVG']) files[format] = await download(page, format);

  // The pool's pieces join into what one pass gives.
  const bandPass = findMethod('band-pass');
  const expected = await denoise(await bandPass.prepare(resolveSettings(bandPass), null), samples, RATE_HZ);
  for (const format of ['CSV', 'EDF+', 'WFDB']) {
    const [lead] = (await readRecording([files[format]])).leads;
    expect([lead.rateHz, lead.samples.length], format).toEqual([RATE_HZ, samples.length]);
    expect(maxAbsoluteError(expected.samples, lead.samples), format).toBeLessThan(0.001);
  }
  const report = await PDFDocument.load(files.PDF.bytes);
  expect([report.getTitle(), Math.round(report.getPage(0).getWidth())]).toEqual(['ECG denoised', 842]);
  expect(files.PNG.bytes.subarray(1, 4).toString()).toBe('PNG');
  expect(files.SVG.bytes.toString()).toContain(`Processed with ${bandPass.name}`);

  const stored = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, history.state, document.title, document.cookie]),
  );
  const texts = [
    files.CSV.bytes,
    files['EDF+'].bytes,
    files.SVG.bytes,
    ...Object.values(unzipSync(files.WFDB.bytes)),
  ].map((bytes) => Buffer.from(bytes).toString('latin1'));
  for (const text of [page.url(), stored, ...logs, ...texts, ...Object.values(files).map(({ name }) => name)])
    expect(/Jane|1961-04/.test(text)).toBe(false);
  expect(requests.length).toBeGreaterThan(10);
  const isOwnRead = (request) =>
    request.method() === 'GET' &&
    request
      .url()
      .replace(/^blob:/, '')
      .startsWith(baseURL) &&
    !/[?]|Jane/.test(request.url());
  expect(requests.filter((request) => !isOwnRead(request)).map((request) => request.url())).toEqual([]);
});

test('pasted numbers are previewed with their implied heart rate, and can be declared clean', async ({ page }) => {
  await openLab(page);
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    Array.from(noisyEcg(30), (value) => (1000 * value).toFixed(1)).join('\n'),
  );
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Sampling rate')).toHaveValue('250');
  await expect(dialog.getByLabel('Unit')).toHaveValue('uV');
  await expect(dialog).toContainText(/30 s long, with a heart rate of 7\d bpm/);
  await expectAccessible(page);
  await dialog.getByLabel('Sampling rate').fill('500');
  await expect(dialog).toContainText(/15 s long, with a heart rate of 14\d bpm/);
  await dialog.getByLabel('Sampling rate').fill('250');
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect(readout(page, 'Noise level')).toHaveText(/^\d\d? µV/);
  await page.getByRole('radio', { name: 'Add noise' }).check();
  await expect(readout(page, 'SNR in')).toHaveText('3.0 dB');
});

test('a file that does not look like an ECG opens the import step, where it can be overruled', async ({ page }) => {
  await openLab(page);
  // Milliseconds under a heading that says seconds, and microvolts under one that says millivolts.
  const rows = Array.from(noisyEcg(30), (value, row) => `${4 * row},${Math.round(1000 * value)}`);
  await pickFiles(page, { 'wrong.csv': `time (s),II (mV)\n${rows.join('\n')}` });
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem')).toHaveText([/rate is 0\.25 Hz/, /amplitude of II is about \d{3,4} mV/]);
  await expect(dialog.getByLabel('Sampling rate')).toHaveValue('250');
  await expect(dialog.getByLabel('Unit')).toHaveValue('uV');
  await expect(dialog).toContainText(/30 s long, with a heart rate of 7\d bpm and beats [\d.]{3,4} mV/);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect(readout(page, 'Noise level')).toHaveText(/^\d\d? µV/);

  // A rate that is wrong by a little looks plausible, and can still be changed.
  await pickFiles(page, { 'slow.csv': toCsv(noisyEcg(30)) });
  await expect(openName(page)).toHaveText('slow');
  await page.getByRole('button', { name: 'Change rate, unit or signals' }).click();
  await dialog.getByLabel('Sampling rate').fill('500');
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect(readout(page, 'Heart rate')).toHaveText(/^14\d/);
});

test('asks for a missing companion, lists a zip and a folder, and keeps the recording when a file is bad', async ({
  page,
}, { outputDir }) => {
  await openLab(page, { record: 'simulated/sinus' });
  await pickFiles(page, { 'twelve-lead.hea': shipped('twelve-lead.hea') });
  await expect(page.getByRole('dialog')).toContainText('needs twelve-lead.dat');
  await pickFiles(page, { 'twelve-lead.dat': shipped('twelve-lead.dat') }, 'Add the file');
  await expect(openName(page)).toHaveText('twelve-lead');
  await expect(page.getByRole('button', { name: '12 leads' })).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByText('Large square 200 ms × 0.5 mV')).toBeVisible();

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['%PDF-1.7\n'], 'scan.pdf'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(notices(page).getByRole('alert')).toContainText(/scan.pdf .*PDF/);
  await expect(openName(page)).toHaveText('twelve-lead');
  await expect(page.getByRole('img', { name: /^III trace/ })).toBeVisible();

  const csv = Buffer.from(toCsv(noisyEcg(10), 'ECG <b>bold</b>'));
  await pickFiles(page, { 'both.zip': zipSync({ 'first.csv': csv, 'second.csv': csv }) });
  await expect(notices(page)).toContainText('Found 2 recordings');
  await page.getByRole('combobox', { name: 'Record', exact: true }).selectOption({ label: 'second' });
  await expect(openName(page)).toHaveText('second');
  await expect(page.getByRole('combobox', { name: 'Lead' })).toContainText('<b>bold</b>');

  mkdirSync(`${outputDir}/study/inner`, { recursive: true });
  for (const name of ['mitdb-208.hea', 'mitdb-208.dat'])
    writeFileSync(`${outputDir}/study/inner/${name}`, shipped(name));
  await page.getByRole('button', { name: 'Other ways to open' }).click();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a folder' }).click();
  await (await chooser).setFiles(`${outputDir}/study`);
  await expect(openName(page)).toHaveText('mitdb-208');
});

test('the readers that bring a library work in the worker, however short the recording', async ({ page }) => {
  await openLab(page);
  const rows = Array.from(noisyEcg(2), (value, i) => [i / RATE_HZ, value]);
  const recordings = {
    dicom: { dicom: CALIBRATED['DICOM, explicit'].file },
    muse: { muse: CALIBRATED['GE MUSE'].file },
    rec: CALIBRATED['WFDB FLAC'],
    sheet: { 'sheet.xlsx': workbook([[['time (s)', 'II (mV)'], ...rows]]) },
  };
  for (const [name, contents] of Object.entries(recordings)) {
    await pickFiles(page, Object.fromEntries(toFiles(contents).map((file) => [file.name, file.bytes])));
    if (name !== 'sheet') {
      const dialog = page.getByRole('dialog');
      await expect(dialog).toContainText('less than one heartbeat');
      await dialog.getByRole('button', { name: 'Open' }).click();
    }
    await expect(openName(page)).toHaveText(name);
    await settled(page);
    await expect(page.getByRole('img', { name: /^Denoised trace/ })).toBeVisible();
  }
});

test('jumps to a stretch that the flagship doubts', async ({ page }) => {
  await openLab(page, { method: 'flagship' });
  await pickFiles(page, {
    'walk.csv': toCsv(noisyEcg(60, (seconds, random) => (seconds > 40 && seconds < 48 ? 8 * random.normal() : 0))),
  });
  await expect(page.getByText(/doubtful stretch(es)?, \d/)).toBeVisible();
  await page.getByRole('button', { name: 'Next doubtful stretch' }).click();
  await expect.poll(() => Number(linkOf(page).start)).toBeGreaterThan(7);
  await settled(page);
  await expect(page.getByRole('img', { name: /^Denoised trace.*(Doubtful|No ECG found here) from/ })).toBeVisible();
  await expect(readout(page, 'Doubtful')).toContainText('%');
});

test('a long table is written straight to the file that the user chooses', async ({ page }) => {
  const count = 2_100_000;
  const samples = Int16Array.from({ length: count }, (_, i) => (i % 250 < 5 ? 200 : i % 7));
  await page.addInitScript(() => {
    window.showSaveFilePicker = async ({ suggestedName }) =>
      (window.chosen = await (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true }));
  });
  await openLab(page);
  await pickFiles(page, {
    'long.hea': `long 1 250 ${count}\nlong.dat 16 200 16 0 0 0 0 II\n`,
    'long.dat': new Uint8Array(samples.buffer),
  });
  await expect.poll(() => linkOf(page).record).toMatch(/^upload/);
  await settled(page);
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('button', { name: 'CSV', exact: true }).click();
  await expect(page.getByText('Saved ECG-denoised.csv.')).toBeVisible({ timeout: 60_000 });
  const lineCount = await page.evaluate(
    async () => (await (await window.chosen.getFile()).text()).trim().split('\n').length,
  );
  expect(lineCount).toBe(count + 1);
});

test('exports keep the rhythm labels, and say where no ECG was found', async ({ page }) => {
  const random = new Random(1);
  const samples = noisyEcg(30, () => 0).map((value, i) => (i < 15 * RATE_HZ ? value : 0.3 * random.normal()));
  const leads = [{ name: 'II', isEcg: true, rateHz: RATE_HZ, unit: 'mV', samples }];
  const annotations = [{ timeSeconds: 1, symbol: '+', note: '(AFIB' }];
  const record = findWriter('wfdb').write({ leads, annotations }, { stem: 'a', method: '' });
  await openLab(page, { method: 'flagship' });
  await pickFiles(page, Object.fromEntries(record.map(({ name, chunks }) => [name, Buffer.concat([...chunks])])));
  await expect(page.getByRole('img', { name: /^Removed trace/ })).toBeVisible();
  await page.getByRole('button', { name: 'Export' }).click();
  for (const format of ['EDF+', 'WFDB']) {
    const notes = (await readRecording([await download(page, format)])).annotations;
    expect(notes.map(({ note }) => note)).toContain('(AFIB');
    expect(notes.find(({ note }) => /no.ECG/.test(note)).timeSeconds).toBeGreaterThan(14);
  }
});
