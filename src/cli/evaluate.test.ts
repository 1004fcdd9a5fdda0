// The published figures must be those of the shipped methods. If one of these fails, run `ecg-lab evaluate --resume`.
import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { decodeWeights } from '../engine/weights/file.ts';
import { createRunner } from '../evaluation/cases.ts';
import { createChecks, withDenoiser } from '../evaluation/checks.ts';
import { spotCheck, isSameSpotCheck } from '../evaluation/spot-check.ts';
import { loadLabCases, summariseGain } from '../evaluation/lab-benchmark.ts';
import { findingsOf } from '../evaluation/results.ts';
import { STUDIES } from '../evaluation/studies.ts';
import { runWristBenchmark, wristCases } from '../evaluation/wrist.ts';
import { METHODS } from '../methods/registry.ts';
import { JOBS } from '../training/jobs.ts';
import { readLeaderboardBeats } from '../training/papers/deepfilter.ts';
import { measureMethod } from './evaluate.ts';
import { diskModels } from './models.ts';
import { openPhysionet } from './physionet.ts';
import { outdatedDocs } from './results-docs.ts';
import { changedWeights } from './results-file.ts';

const results = JSON.parse(readFileSync('public/results.json', 'utf8'));
const weightFiles = readdirSync('public/models').filter((name) => name.endsWith('.weights'));

it('has every check for every method, and every study', () => {
  expect(Object.keys(results.methods).toSorted()).toEqual(METHODS.map(({ id }) => id).toSorted());
  const checkIds = Object.keys(createChecks(openPhysionet(), 'test'));
  for (const { id } of METHODS)
    expect(
      checkIds.filter((check) => findingsOf(results.methods[id])[check] === undefined),
      id,
    ).toEqual([]);
  expect(Object.keys(results.studies)).toEqual(expect.arrayContaining(Object.keys(STUDIES)));
});

it('measured exactly the weight files that are shipped', async () => {
  const parts = [...Object.entries(results.methods), ...Object.entries(results.studies)];
  const measured = parts.flatMap(([, { weights }]) => Object.keys(weights));
  // Pretrained and broad weights are where a training job starts, and no figure is published of them.
  expect(weightFiles.filter((name) => !measured.includes(name) && !/-(pretrained|broad)\.weights$/.test(name))).toEqual(
    [],
  );
  for (const [id, part] of parts) expect(await changedWeights(part), `${id} is out of date`).toEqual([]);
});

it.each(METHODS)('$id still gives the spot check that it was measured with', async (method) => {
  const now = await withDenoiser(method, diskModels, spotCheck);
  const stored = results.methods[method.id].spotCheckMv;
  expect(isSameSpotCheck(stored, now), `${stored} has become ${now}`).toBe(true);
});

it('ships the file of every training job, made by that job’s recipe', async () => {
  expect(JOBS.map(({ id }) => `${id}.weights`).toSorted()).toEqual(weightFiles.toSorted());
  for (const { id, recipe } of JOBS)
    expect(decodeWeights(await diskModels(`${id}.weights`), id).about.recipe, id).toEqual(recipe);
});

it('shows those results in the README, the docs and the model cards', async () => {
  expect((await outdatedDocs(results)).map(({ path }) => path)).toEqual([]);
});

describe('resuming', () => {
  const checks = { lab: vi.fn(async () => 'new'), hum: vi.fn(async () => 'new') };
  const resume = async (change) => {
    const { weights, spotCheckMv } = await measureMethod('band-pass', {});
    return measureMethod('band-pass', checks, {
      weights,
      spotCheckMv,
      lab: 'old',
      harm: {},
      ...change({ spotCheckMv }),
    });
  };

  it('runs only the missing checks of a method that has not changed', async () => {
    expect(await resume(() => ({}))).toMatchObject({ lab: 'old', harm: { hum: 'new' } });
    expect(checks.lab).not.toHaveBeenCalled();
  });

  it.each([
    [
      'its output differs by a microvolt',
      ({ spotCheckMv }) => ({ spotCheckMv: spotCheckMv.with(3, spotCheckMv[3] + 0.001) }),
    ],
    ['it has no spot check', () => ({ spotCheckMv: undefined })],
    ['its weights have changed', () => ({ weights: { 'fcn-lab.weights': '00' } })],
  ])('keeps nothing if %s', async (_, change) => {
    expect(await resume(change)).toMatchObject({ lab: 'new', harm: { hum: 'new' } });
  });
});

describe.skipIf(!process.env.PHYSIONET_DIR)('measured again (needs PHYSIONET_DIR)', () => {
  const [HOLTER, WRIST] = ['mitdb/208', 'ecgnext/ID035_ElectTap'];
  let holter, wrist;
  beforeAll(async () => {
    holter = (await loadLabCases(openPhysionet(), 'test')).noisy('mix', 0).filter(({ record }) => record === HOLTER);
    wrist = (await wristCases(openPhysionet(), 'test')).filter(({ record }) => record === WRIST);
  });

  it.each(METHODS)('$id gives its published gains on a Holter record and a wrist record', (method) =>
    withDenoiser(method, diskModels, async (denoiser) => {
      const run = createRunner(denoiser);
      const published = results.methods[method.id];
      const mixed = published.lab.gains.find((gain) => gain.noise === 'mix' && gain.snrDb === 0);
      expect((await summariseGain(run, holter)).mean).toBeCloseTo(mixed.gainDb.byRecord[HOLTER], 2);
      expect((await runWristBenchmark(run, wrist)).gainDb.mean).toBeCloseTo(published.wrist.gainDb.byRecord[WRIST], 2);
    }),
  );

  it('cuts exactly the leaderboard’s beats', async () => {
    const { training, test } = await readLeaderboardBeats(openPhysionet());
    expect([training, test].map((beats) => [...beats.values()].flat().length)).toEqual([72_002, 13_316]);
  });
});
