import {
  expect,
  expectAccessible,
  linkOf,
  notices,
  openLab,
  readout,
  readoutValue,
  settled,
  test,
} from './support/lab.ts';

const traces = (page) => page.getByRole('group', { name: /^Traces/ });

async function drag(page, fromShare, toShare) {
  const { x, y, width, height } = await traces(page).boundingBox();
  await page.mouse.move(x + fromShare * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + toShare * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

/** A picture of each row, by its pixels. */
const pixels = (page) =>
  traces(page)
    .locator('canvas')
    .evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL()).join());

test('opens already denoising a real record, and is accessible in both themes and on a phone', async ({ page }) => {
  await page.goto('./');
  await settled(page);
  await expect(page.getByRole('button', { name: /^WebAssembly · \d/ })).toBeVisible();
  await expect(page.getByRole('img', { name: /^(Clean|Noisy|Denoised|Error) trace from/ })).toHaveCount(4);
  expect(await readoutValue(page, 'Gain')).toBeGreaterThan(0);
  await expect(page.getByText('Not a medical device')).toBeVisible();
  await page.getByRole('button', { name: /^PRD/ }).focus();
  await expect(page.getByRole('tooltip')).toContainText('percentage root-mean-square difference');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Use the dark theme' }).click();
  await page.setViewportSize({ width: 390, height: 844 });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test('on a laptop every view shows the record, noise, SNR and method, and the figures take one line', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await openLab(page);
  expect(
    await page.locator('.readouts').evaluate((bar) => [bar.scrollWidth - bar.clientWidth, bar.clientHeight < 80]),
  ).toEqual([0, true]);
  for (const [view, method] of Object.entries({
    Lab: 'Method',
    Compare: 'Flagship',
    Train: 'Network',
    Inside: 'Method',
  })) {
    await page.getByRole('link', { name: view }).click();
    await expect(page.getByText(/MIT-BIH Noise Stress Test Database/)).toBeVisible();
    for (const label of ['Record', 'Kind of noise', 'SNR', method])
      await expect(page.getByRole('group', { name: 'Controls' }).getByLabel(label, { exact: true })).toBeInViewport({
        ratio: 1,
      });
  }
});

test('measures the SNR that is asked for, wherever the view goes', async ({ page }) => {
  await openLab(page, { record: 'simulated/bigeminy' });
  await expect(page.locator('.trace-mark', { hasText: 'V' }).first()).toBeVisible();
  await page.getByRole('button', { name: 'Electrode motion' }).click();
  await page.getByRole('slider', { name: 'SNR' }).fill('-7');
  await drag(page, 0.8, 0.3);
  await traces(page).press('-');
  await settled(page);
  await expect(readout(page, 'SNR in')).toHaveText('−7.0 dB');
  await expect(page.getByText(/MIT-BIH Noise Stress Test Database/)).toBeVisible();
  await expect.poll(() => linkOf(page)).toMatchObject({ noise: 'em:1', snr: '-7', seconds: '12.5' });
  expect(Number(linkOf(page).start)).toBeGreaterThan(3);

  await page.getByRole('slider', { name: 'Strength' }).fill('0');
  await expect(readout(page, 'SNR out')).toHaveText('−7.0 dB');
});

test('a link reproduces the picture, and back and forward retrace the steps', async ({ page, context }) => {
  await openLab(page, { snr: 6, noise: 'white:1,mains50:0.5' });
  const before = await pixels(page);
  await page.getByRole('button', { name: 'Re-roll' }).click();
  await page.getByRole('button', { name: 'Paint noise' }).click();
  await drag(page, 0.4, 0.6);
  await settled(page);
  expect(await readoutValue(page, 'SNR in')).toBeLessThan(3);
  const after = await pixels(page);
  expect(after === before).toBe(false);

  const other = await context.newPage();
  await other.goto(page.url());
  await settled(other);
  expect((await pixels(other)) === after).toBe(true);
  await other.close();

  await page.goBack();
  await page.goBack();
  await expect.poll(async () => (await pixels(page)) === before).toBe(true);
  await page.goForward();
  await page.goForward();
  await expect.poll(async () => (await pixels(page)) === after).toBe(true);
});

test('a bad link falls back with a notice', async ({ page }) => {
  await openLab(page, { snr: 'loud', seed: 5, record: 'upload/abc' });
  await expect(notices(page)).toContainText('could not be understood (snr)');
  await expect(notices(page)).toContainText('a link never holds a file');
  await expect.poll(() => linkOf(page)).toMatchObject({ snr: '3', seed: '5', record: 'shipped/mitdb-208' });
});

test('lays out twelve leads at paper scale, measures with calipers and shows the original on a key', async ({
  page,
}) => {
  await openLab(page, { record: 'shipped/twelve-lead', 'as-recorded': 1 });
  await page.getByLabel('Paper speed').selectOption('50 mm/s');
  await page.getByLabel('Paper gain').selectOption('20 mm/mV');
  await page.getByRole('button', { name: '12 leads' }).click();
  await expect(page.locator('.trace-mark[data-kind=lead]')).toHaveText([
    'aVR',
    'V1',
    'V4',
    'aVL',
    'V2',
    'V5',
    'aVF',
    'V3',
    'V6',
  ]);
  await expect(page.getByText('Large square 100 ms × 0.25 mV')).toBeVisible();

  await page.getByRole('button', { name: 'Calipers' }).click();
  const { width } = await traces(page).boundingBox();
  const oneSecondPx = (50 * 96) / 25.4;
  await drag(page, 0.3, 0.3 + oneSecondPx / width);
  await expect(page.getByRole('status', { name: 'Calipers' })).toHaveText(/^(99\d|100\d) ms · 60 bpm/);

  await page.keyboard.down('o');
  await expect(page.getByText('rhythm strip, original')).toBeVisible();
  await page.keyboard.up('o');
  await expect(page.getByText(/rhythm strip, denoised/)).toBeVisible();

  const evidence = page.getByRole('group', { name: 'Evidence' });
  await evidence.getByText(/^QRS \d+ → \d+ ms$/).click();
  await expect(evidence.getByRole('img', { name: /^The mean beat of/ })).toHaveCount(12);
  await expect(evidence.getByRole('row', { name: /^QT/ })).toHaveText(/^QT ms[34]\d\d[34]\d\d/);
  await expectAccessible(page);
});

test('noise on one electrode spares a lead, and says why', async ({ page }) => {
  await openLab(page, { record: 'shipped/twelve-lead', lead: 1 });
  await page.getByLabel('Where the noise is').selectOption('On the left arm electrode');
  await expect(page.getByText('Not II, which joins the other two limbs.')).toBeVisible();
  await expect(readout(page, 'SNR in')).toHaveText('No noise');
  await expect(readout(page, 'Gain')).toHaveText('–');
  await expect.poll(() => linkOf(page).electrode).toBe('LA');
});

test('mends a noisy electrode from the other leads, says so, and can be told not to', async ({ page }) => {
  await openLab(page, { record: 'shipped/twelve-lead', method: 'flagship', lead: 9, electrode: 'V4', snr: -3 });
  await expect(page.getByText('It also sees 11 other leads, clean wherever')).toBeVisible();
  const togetherDb = await readoutValue(page, 'Gain');

  await page.getByLabel('Denoise the leads together').uncheck();
  await expect.poll(() => readoutValue(page, 'Gain')).toBeLessThan(togetherDb);
  await expect.poll(() => linkOf(page).together).toBe('0');
});
