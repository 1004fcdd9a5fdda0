import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLink, INITIAL_STATE, parseLink } from './link.ts';

// Links that people have sent must go on meaning the same.
const VERSION_1 =
  '#v=1&view=lab&record=physionet/mitdb/119&lead=1&as-recorded=1&noise=ma:0.5,em:1&snr=-6&seed=9&bursts=3:4.5' +
  '&method=wavelet&settings=levels:3&strength=0.8&keep-baseline=1&start=12.5&seconds=6&speed=50&gain=20&all-leads=1';

test('reads a link of version 1, and writes it back', () => {
  const { state, problem } = parseLink(VERSION_1);
  expect(problem).toBeUndefined();
  expect(state).toMatchObject({
    record: 'physionet/mitdb/119',
    lead: 1,
    asRecorded: true,
    noise: { ma: 0.5, em: 1 },
    snrDb: -6,
    seed: 9,
    bursts: [{ startSeconds: 3, endSeconds: 4.5 }],
    method: 'wavelet',
    settings: { levels: 3 },
    strength: 0.8,
    keepBaseline: true,
    together: true,
    startSeconds: 12.5,
    seconds: 6,
    mmPerSecond: 50,
    mmPerMv: 20,
    allLeads: true,
  });
  expect(formatLink(state)).toBe(VERSION_1);
});

test('holds the noisy electrode, and a link without one has none', () => {
  expect(parseLink(formatLink({ ...INITIAL_STATE, electrode: 'LA' })).state.electrode).toBe('LA');
  expect(parseLink(VERSION_1).state.electrode).toBeNull();
});

test.each([
  ['snr=31', 'snr'],
  ['snr=', 'snr'],
  ['seed=1.5', 'seed'],
  ['noise=white:0', 'noise'],
  ['noise=thunder:1', 'noise'],
  ['electrode=V7', 'electrode'],
  ['bursts=4:3', 'bursts'],
  ['method=magic', 'method'],
  ['settings=levels:99', 'settings'],
  ['view=constructor', 'view'],
  ['seconds=Infinity', 'seconds'],
])('%s falls back and is named', (field, key) => {
  expect(parseLink(`#v=1&${field}`)).toEqual({ state: INITIAL_STATE, problem: expect.stringContaining(`(${key})`) });
});

test('says when a link is of a later version', () => {
  expect(parseLink('#v=2&snr=0').problem).toContain('newer version');
});

test('a damaged link always gives a state whose own link is sound', () => {
  const damaged = fc.tuple(fc.nat(VERSION_1.length), fc.nat(8), fc.string({ maxLength: 6 }));
  const property = fc.property(damaged, ([at, cut, text]) => {
    const { state } = parseLink(VERSION_1.slice(0, at) + text + VERSION_1.slice(at + cut));
    expect(parseLink(formatLink(state)).problem).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
