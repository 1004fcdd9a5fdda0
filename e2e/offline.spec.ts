import { appendFile, cp, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { writeServiceWorker } from '../scripts/offline-plugin.ts';
import { hashOf } from '../src/app/features/offline/release.ts';
import { CONTENT_HEADER, SUPERSEDED_STATUS } from '../src/sources/content.ts';
import { DIST, test } from './support/host.ts';
import { expect, expectAccessible, notices, openLab, pickFiles, readoutValue, settled } from './support/lab.ts';
import { noisyEcg, toHdf5 } from './support/signals.ts';

test.use({ serviceWorkers: 'allow' });

const WEIGHTS = 'models/flagship-lab.weights';

async function stored(page: Page) {
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
}

function keptPaths(page: Page) {
  return page.evaluate(async () => {
    const kept = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return kept.flat().map(({ url }) => new URL(url).pathname.replace('/talks/ecg/', ''));
  });
}

async function expectFlagshipWorks(page: Page) {
  await page.getByLabel('Method', { exact: true }).selectOption('flagship');
  await expect(page.getByRole('button', { name: /^Web(Assembly|GPU) ·/ })).toBeVisible();
  await settled(page);
  expect(await readoutValue(page, 'Gain')).toBeGreaterThan(0);
}

/** As a later build would be: every chunk has a new name, and the flagship's weights differ under their old name. */
async function makeNextRelease(folder: string) {
  await cp(DIST, folder, { recursive: true });
  const oldHash = await hashOf(await readFile(join(folder, WEIGHTS)));
  await writeFile(join(folder, WEIGHTS), 'Weights that only the next release could read');
  const newHash = await hashOf(await readFile(join(folder, WEIGHTS)));
  const chunks = (await readdir(join(folder, 'assets'))).filter((name) => name.endsWith('.js'));
  const anyChunk = new RegExp(chunks.map((name) => name.replace('.', '\\.')).join('|'), 'g');
  for (const path of ['index.html', ...chunks.map((name) => `assets/${name}`)]) {
    const text = await readFile(join(folder, path), 'utf8');
    await writeFile(join(folder, path), text.replace(anyChunk, 'next-$&').replaceAll(oldHash, newHash));
  }
  for (const name of chunks) await rename(join(folder, 'assets', name), join(folder, 'assets', `next-${name}`));
  await writeServiceWorker(folder);
}

test('after one visit it denoises offline, and keeps nothing but its own files', async ({
  page,
  host,
  expectedErrors,
}, { outputDir }) => {
  // One more model, whatever this build ships.
  await cp(DIST, (host.folder = outputDir), { recursive: true });
  await appendFile(join(host.folder, 'models/extra.weights'), 'weights');
  await writeServiceWorker(host.folder);

  await openLab(page);
  expect(host.requests.filter((url) => /sw\.js|weights/.test(url))).toEqual([]);
  await stored(page);
  expect((await keptPaths(page)).filter((path) => path.startsWith('models/')).toSorted()).toEqual([
    WEIGHTS,
    'models/flagship-together-lab.weights',
  ]);
  await page.getByRole('button', { name: 'Use offline' }).click();
  await expect(page.getByRole('button', { name: /^Store every model \([\d.]+ MB\)/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Store every model' }).click();
  await expect(page.getByText('The lab and every model work without a network.')).toBeVisible();

  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

  host.isOnline = false;
  expectedErrors.push(/ERR_EMPTY_RESPONSE|ERR_CONNECTION/);
  await page.reload();
  await expectFlagshipWorks(page);
  const rows = Array.from({ length: 1000 }, (_, i) => `${i / 250},${Math.sin(i / 10).toFixed(3)}`);
  await pickFiles(page, { 'patient.csv': `time (s),II (mV)\n${rows.join('\n')}` });
  await expect(page.getByLabel('Record', { exact: true })).toHaveValue(/^upload/);
  // The library that reads it was never loaded while there was a network.
  await pickFiles(page, { 'patient-2.h5': await toHdf5(noisyEcg(10)) });
  await expect(page.getByLabel('Record', { exact: true }).locator(':checked')).toHaveText('patient-2');
  const kept = await keptPaths(page);
  expect(kept).toContain('models/extra.weights');
  expect(kept.filter((path) => /^physionet\/|patient|lightwave\.json/.test(path))).toEqual([]);
});

test('an update is offered, and leaves an open tab its own code and weights', async ({
  page,
  host,
  context,
  expectedErrors,
}, { outputDir }) => {
  await openLab(page);
  await stored(page);
  await makeNextRelease(outputDir);
  host.folder = outputDir;

  const other = await context.newPage();
  await openLab(other);
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(notices(page)).toContainText('A new version of the lab is ready');
  await notices(other).getByRole('button', { name: 'Reload' }).click();
  await expect(other.locator('script[src*="assets/next-"]')).toBeAttached();
  expect(await other.evaluate(async (path) => (await fetch(path)).text(), WEIGHTS)).toMatch(/next release/);

  // The first tab has loaded neither the engine, the weights nor this view, and the host has none of them now.
  await expectFlagshipWorks(page);
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(page.getByRole('region', { name: 'Monitor' })).toHaveAttribute('aria-busy', 'false');

  // Weights that were never stored, and that the host has since replaced, are refused.
  const askForOthers = async ([path, header]) => (await fetch(path, { headers: { [header]: 'replaced' } })).status;
  expectedErrors.push(/412/);
  expect(await page.evaluate(askForOthers, [WEIGHTS, CONTENT_HEADER])).toBe(SUPERSEDED_STATUS);

  await page.close();
  await other.reload();
  await expect
    .poll(async () => (await keptPaths(other)).filter((path) => /^assets\/(?!next-).*js$/.test(path)))
    .toEqual([]);
});
