// The commands as a user runs them: built, each in a process of its own.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startingWeights } from '../engine/weights/values.ts';
import { encode, lines } from '../formats/tables/testing/tables.ts';
import { encodeTunedModel } from '../methods/networks/tuned.ts';
import { findNetwork } from '../methods/registry.ts';
import { Random } from '../signal/random.ts';
import { simulateEcg } from '../simulate/ecg.ts';
import { denoise, metrics, read } from './api.ts';
import { PACKAGE_ROOT } from './package-files.ts';
import { makeFolder, namesIn } from './testing/folders.ts';
import { listingOf, mockPhysionet } from './testing/mock-physionet.ts';

const BIN = join(PACKAGE_ROOT, 'bin/ecg-lab.js');
const QUICK = '--method band-pass --out-dir out';

const tone = (hz: number, row: number) => Math.sin((2 * Math.PI * hz * row) / 250);
/** A 10 Hz signal, an offset below the pass band and a tone above it. */
const noisy = (row: number) => tone(10, row) + 2 + 0.5 * tone(100, row);
const TABLE = `time (s),II (mV),V5 (uV),Resp\n${lines((row) => `${row / 250},${noisy(row)},${1000 * noisy(row)},${row % 9}`, 2500)}`;
const BARE = lines((row) => 1000 * noisy(row), 2500);

function wfdb(name: string, length: number) {
  const counts = Int16Array.from({ length }, (_, row) => Math.round(1000 * noisy(row)));
  return {
    [`${name}.hea`]: `${name} 1 250 ${length}\n${name}.dat 16 1000/mV 16 0\n`,
    [`${name}.dat`]: new Uint8Array(counts.buffer),
  };
}

function run(cwd: string, args: string, env = {}): Promise<{ status: unknown; stdout: string; stderr: string }> {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [BIN, ...args.split(' ')],
      { cwd, env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** How close the middle of a lead is to the 10 Hz signal, in dB. */
function snrOf(samples: Float32Array, expected = (row: number) => tone(10, row)) {
  return metrics(
    Float32Array.from({ length: 1000 }, (_, row) => expected(row + 750)),
    samples.subarray(750, 1750),
  ).snrDb;
}

beforeAll(
  () =>
    void execFileSync('npx', ['--no-install', 'tsc', '-p', 'tsconfig.lib.json'], { cwd: PACKAGE_ROOT, shell: true }),
);

test('what no ECG has is named with its flag, and only --override overrules the file', async () => {
  const folder = makeFolder({
    'a.csv': `time (s),II (mV)\n${lines((row) => `${4 * row},${1000 * noisy(row)}`, 2500)}`,
  });
  const refused = await run(folder, `denoise a.csv --unit uV ${QUICK}`);
  expect([refused.status, refused.stderr]).toEqual([
    1,
    expect.stringMatching(/0\.25 Hz, far too low.*--override rate=HZ/),
  ]);

  const warned = await run(folder, `denoise a.csv --override rate=250 --unit uV ${QUICK}`);
  expect([warned.status, warned.stderr]).toEqual([
    0,
    expect.stringMatching(/amplitude of II.*--override unit=UNIT \(perhaps uV\)/),
  ]);

  const mended = await run(folder, `denoise a.csv --override rate=250,unit=uV ${QUICK}`);
  expect(mended.stderr).not.toContain('--override');
  expect(snrOf((await read(join(folder, 'out/a.csv'))).leads[0].samples)).toBeGreaterThan(20);
  expect((await run(folder, 'inspect a.csv --override 250')).stderr).toMatch(/rate=HZ, unit=UNIT or gaps=none/);
});

test('inspect reports every signal, and never loads the engine', async () => {
  const folder = makeFolder({ 'a.csv': 'time (s),II (uV),Resp\n0,100,1\n0.004,,2\n0.008,-300,1\n' });
  const { stdout, stderr } = await run(folder, 'inspect a.csv --json', { NODE_DEBUG: 'esm' });
  expect(JSON.parse(stdout)).toMatchObject({
    warnings: [expect.stringMatching(/Missing/), expect.stringMatching(/only 3 samples/)],
    leads: [
      {
        name: 'II',
        isEcg: true,
        samplingRate: 250,
        unit: 'mV',
        samples: 3,
        first: [0.1, null, -0.3],
        min: -0.3,
        max: 0.1,
      },
      { name: 'Resp', isEcg: false, unit: null },
    ],
  });
  expect(stderr).toContain('tables/table.js');
  expect(stderr).not.toContain('@tensorflow');
  expect((await run(makeFolder({ 'b.txt': BARE }), 'inspect b.txt')).stdout).toMatch(
    /--rate HZ[^]*--unit \(perhaps uV\)/,
  );
});

describe('denoise', () => {
  test('gives a line of evidence on standard error, and with --json all of it in version 1', async () => {
    const { samples } = simulateEcg('sinus', { seconds: 10, rateHz: 250 });
    const folder = makeFolder({ 'a.csv': `time (s),II (mV)\n${lines((row) => `${row / 250},${samples[row]}`, 2500)}` });
    const { status, stdout, stderr } = await run(folder, `denoise a.csv absent.csv --json ${QUICK}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^evidence: a\.csv: noise \d+ → \d+ µV, heart rate 72 → 72 bpm, PR 15\d → 15\d ms, QRS .*, QT .*, ST in II .*flagged/m,
    );
    const number = expect.any(Number);
    const measurement = { before: number, after: number, isFlagged: expect.any(Boolean) };
    const marks = { pOnsetMs: number, qrsOnsetMs: number, qrsEndMs: number, tEndMs: number };
    const trace = expect.arrayContaining([expect.closeTo(1.2, 0)]);
    const meanBeats = {
      rateHz: 500,
      startMs: number,
      beatCount: number,
      largestChange: { value: number, atMs: number },
      before: trace,
      after: trace,
    };
    const evidence = {
      startSeconds: 0,
      endSeconds: 10,
      isWholeRecording: true,
      beatCount: number,
      heartRateBpm: measurement,
      prMs: measurement,
      qrsMs: measurement,
      qtMs: measurement,
      marks: { before: marks, after: marks },
      leads: [{ name: 'II', unit: 'mV', noiseRms: { before: number, after: number }, stLevel: measurement, meanBeats }],
      badElectrode: null,
      notes: [],
    };
    expect(JSON.parse(stdout)).toMatchObject({
      version: 1,
      recordings: [
        {
          source: 'a.csv',
          outputs: [join('out', 'a.csv')],
          method: expect.stringContaining('band-pass'),
          warnings: [],
          doubt: [{ lead: 'II', stretches: [] }],
          evidence: [evidence],
        },
      ],
      failures: [expect.stringContaining('absent.csv')],
    });
  });

  test('writes the ECG leads in mV, at their rate and length', async () => {
    const folder = makeFolder({ 'a.csv': TABLE, 'b.txt': BARE });
    expect((await run(folder, `denoise a.csv b.txt --rate 250 --unit µV ${QUICK}`)).status).toBe(0);
    const leads = [...(await read(join(folder, 'out/a.csv'))).leads, ...(await read(join(folder, 'out/b.csv'))).leads];
    expect(leads).toMatchObject(
      ['II', 'V5', 'Signal 1'].map((name) => ({ name, rateHz: 250, unit: 'mV', samples: { length: 2500 } })),
    );
    for (const { samples } of leads) expect(snrOf(samples)).toBeGreaterThan(25);
  });

  test.each(['edf', 'wfdb'])('takes leads, strength, baseline and parameters, and writes %s', async (format) => {
    const folder = makeFolder({ 'a.csv': TABLE });
    await run(
      folder,
      `denoise a.csv --leads 2 --strength 0.5 --keep-baseline --set notch=off --format ${format} ${QUICK}`,
    );
    const { leads } = await read(join(folder, 'out'));
    expect(leads).toMatchObject([{ name: expect.stringContaining('V5') }]);
    expect(snrOf(leads[0].samples, (row) => tone(10, row) + 2 + 0.25 * tone(100, row))).toBeGreaterThan(30);
  });

  test('carries on past bad files, through folders and zips, and keeps namesakes apart', async () => {
    const zip = zipSync({ '../a.csv': encode(TABLE), 'bare.txt': encode(BARE) });
    const folder = makeFolder({
      'in/a.csv': TABLE,
      'in/b/A.txt': TABLE,
      'in/c/a-2.csv': TABLE,
      'in/d.zip': zip,
      'in/scan.pdf': '%PDF-1',
      ...wfdb('r', 500),
    });
    const { status, stderr } = await run(folder, `denoise absent.csv in r.dat ${QUICK}`);
    expect(stderr).toMatch(/skipped: .*scan\.pdf[^]*2 failed, 5 denoised[^]*absent\.csv[^]*bare\.txt: .*--rate/);
    expect(status).toBe(1);
    expect(namesIn(folder, 'out')).toEqual(['A-3.csv', 'a-2.csv', 'a-4.csv', 'a.csv', 'r.csv']);
  });

  test('never overwrites an input, a companion, or a link to one', async () => {
    const record = wfdb('r', 500);
    const folder = makeFolder({ 'a.csv': TABLE, ...record });
    symlinkSync(folder, join(folder, 'out'));
    await run(folder, `denoise a.csv ${QUICK}`);
    await run(folder, `denoise r --format wfdb ${QUICK}`);
    expect(readFileSync(join(folder, 'a.csv'), 'utf8')).toBe(TABLE);
    expect(new Uint8Array(readFileSync(join(folder, 'r.dat')))).toEqual(record['r.dat']);
    expect(namesIn(folder).filter((name) => name.includes('denoised'))).toHaveLength(3);
  });

  test('uses a tuned model, and writes its error band and doubt', async () => {
    const network = findNetwork('flagship');
    const model = encodeTunedModel({ name: '=Mine', network, values: startingWeights(network.graph, 1) });
    const folder = makeFolder({ 'a.csv': TABLE, 'mine.model': model, 'cut.model': model.subarray(0, 999) });
    await run(folder, 'denoise a.csv --leads II --model mine.model --doubt --out-dir out');
    const [header, row] = readFileSync(join(folder, 'out/a.csv'), 'utf8').split('\n');
    expect(header).toBe('time (s),II (mV) [denoised: =Mine],II error band (mV),II doubt');
    expect(row).toMatch(/^0,-?[\d.]+,[\d.]+,[012]$/);
    expect((await run(folder, 'denoise a.csv --model cut.model --out-dir out')).stderr).toMatch(
      /^error: The model file/,
    );
  });

  test('says where there is no ECG, marks it in the export, and leaves no stale marks', async () => {
    const random = new Random(1);
    const folder = makeFolder({
      'nul.csv': `time (s),II (mV)\n${lines((row) => `${row / 250},${random.normal()}`, 2500)}`,
    });
    const { stderr } = await run(folder, 'denoise nul.csv --format wfdb --out-dir out', {
      ECG_LAB_MODELS: join(PACKAGE_ROOT, 'public/models'),
    });
    expect(stderr).toMatch(/II: [\d.]+ s \([\d.]+%\) has no ECG .* at 0:/);
    expect((await read(join(folder, 'out'))).annotations.map(({ note }) => note)).toContain('no ECG found');
    await run(folder, `denoise nul.csv --format wfdb ${QUICK}`);
    expect(namesIn(folder, 'out')).toEqual(['nul_.dat', 'nul_.hea']);
  });

  test('threads give the same samples as the API gives on one', async () => {
    const folder = makeFolder(wfdb('long', 600_000));
    await run(folder, `denoise long.hea --threads 2 --format wfdb ${QUICK}`);
    const [input, output] = await Promise.all(['long.hea', 'out'].map((path) => read(join(folder, path))));
    const { samples } = await denoise(input.leads[0].samples, 250, { method: 'band-pass' });
    expect(metrics(samples, output.leads[0].samples).maxAbsoluteError).toBeLessThan(1e-3);
  });

  test.each([
    ['--method none', /no method "none".*band-pass/],
    ['--method band-pass --set size=3', /no setting "size"/],
    ['--method fcn', /fcn/],
    ['--rate fast', /--rate/],
    ['--format pdf', /csv, edf, wfdb/],
  ])('%s fails with its cause, and writes nothing', async (flags, cause) => {
    const folder = makeFolder({ 'a.csv': TABLE });
    const { status, stderr } = await run(folder, `denoise a.csv --out-dir out ${flags}`, { ECG_LAB_MODELS: folder });
    expect([status, namesIn(folder)]).toEqual([1, ['a.csv']]);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

test('methods lists ids and parameters', async () => {
  expect((await run(PACKAGE_ROOT, 'methods')).stdout).toMatch(/^flagship: [^]*^band-pass: [^]*--set notch=/m);
});

test("records fills PHYSIONET_DIR, and forgives only qtdb's stale sums", async () => {
  const mock = await mockPhysionet({ '1.hea': '1 2 250\n', '1.dat': 'x' }, listingOf({ '1.hea': 'old', '1.dat': 'x' }));
  const folder = makeFolder();
  const { status, stderr } = await run(folder, `records mitdb qtdb --mirror ${mock.url}`, { PHYSIONET_DIR: folder });
  expect([status, namesIn(folder, 'mitdb').includes('1.hea'), namesIn(folder, 'qtdb').includes('1.hea')]).toEqual([
    1,
    false,
    true,
  ]);
  expect(stderr).toMatch(/qtdb: .*out of date[^]*mitdb[^]*1\.hea: the checksum is wrong/);
});

test("records takes the lab's part of a database from PhysioNet's layout, or all of a named version", async () => {
  const files = ['A00001.hea', 'A00400.mat', 'A00401.mat'].map((name) => [`training/A00/${name}`, name]);
  const [mock, folder] = [await mockPhysionet(Object.fromEntries(files)), makeFolder()];
  await run(folder, `records challenge-2017 --mirror ${mock.url}`, { PHYSIONET_DIR: folder });
  expect(namesIn(folder, 'challenge-2017/training')).toEqual(['A00001.hea', 'A00400.mat']);

  const small = await mockPhysionet({ 'cu05.hea': 'cu05' });
  const { stdout, stderr } = await run(folder, `records cudb/1.0.0 vfdb --mirror ${small.url}`, {
    PHYSIONET_DIR: folder,
  });
  expect(stdout).toMatch(/cudb 1.0.0: 1 downloaded/);
  expect(stderr).toMatch(/418.hea: the server does not offer it[^]*and 10 more/);
});

test('with no command it serves, and prints its address', async () => {
  const env = { ...process.env, ECG_LAB_DIST: makeFolder({ 'index.html': 'the app' }) };
  const server = spawn(process.execPath, [BIN, '--port', '0'], { env });
  onTestFinished(() => void server.kill());
  const address = new URL(/http:\S+/.exec(String(await once(server.stdout, 'data')))![0]);
  expect(await (await fetch(address)).text()).toBe('the app');
  expect((await run(PACKAGE_ROOT, `--port ${address.port}`, env)).stderr).toMatch(/is in use/);
  expect((await run(PACKAGE_ROOT, 'denoize')).stderr).toMatch(/no command "denoize"/);
});
