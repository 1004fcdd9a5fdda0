import { describe, expect, it } from 'vitest';
import { findNetwork } from '../../methods/registry.ts';
import { matchBeats } from '../../signal/beats.ts';
import { removeDrift } from '../../signal/filters.ts';
import { rmse, snrDb } from '../../signal/metrics.ts';
import { detectBeats } from '../../signal/qrs.ts';
import { Random } from '../../signal/random.ts';
import { addScaled } from '../../signal/samples.ts';
import { simulateEcg, simulateRecording } from '../../simulate/ecg.ts';
import { gaussian } from '../examples.ts';
import { pickFibrillation } from '../fibrillation.ts';
import { FINAL_CURRICULUM } from './curriculum.ts';
import { flagshipExamples } from './data.ts';
import { withDroppedBeats, withEctopicBeats } from './edit-beats.ts';
import { muscle } from './made-noises.ts';
import { cutStrips } from './strips.ts';

const stripOf = (rhythm) => cutStrips(simulateRecording(rhythm, { seconds: 20 }), 1)[0];
const [sinus, bigeminy] = [stripOf('sinus'), stripOf('bigeminy')];
const donors = { ectopic: [[bigeminy]], hospital: [[sinus]] };

describe('a clean target', () => {
  it.each(['sinus', 'bigeminy', 'atrial-fibrillation', 'heart-block'])('of %s loses fuzz and keeps the heart', (id) => {
    const recording = simulateRecording(id, { seconds: 20 });
    const [lead] = recording.leads;
    const truth = removeDrift(lead.samples, 360);
    expect(snrDb(truth, cutStrips(recording, 1)[0].leads[0].clean)).toBeGreaterThan(30);

    const samples = addScaled(lead.samples, gaussian(new Random(1), truth.length), 0.02);
    const { clean, recorded } = cutStrips({ ...recording, leads: [{ ...lead, samples }] }, 1)[0].leads[0];
    expect(rmse(truth, clean)).toBeLessThan(0.55 * rmse(truth, recorded));
  });
});

describe('edited beats', () => {
  const { clean } = sinus.leads[0];

  it('lose a QRS and keep its P wave', () => {
    const edited = withDroppedBeats(new Random(3), clean, sinus.beats.all);
    const { lost, invented } = matchBeats(sinus.beats.all, detectBeats(edited, 360));
    expect(lost.length).toBeGreaterThan(1);
    expect(invented).toEqual([]);
    const pWave = (trace) => trace.subarray((lost[0] - 0.25) * 360, (lost[0] - 0.1) * 360);
    expect(pWave(edited)).toEqual(pWave(clean));
  });

  it('gain early beats of another shape', () => {
    const inventedCounts = [1, 2, 3, 4, 5].map((seed) => {
      const edited = withEctopicBeats(new Random(seed), clean, sinus.beats.all, donors);
      return matchBeats(sinus.beats.all, detectBeats(edited, 360), 0.05).invented.length;
    });
    expect(Math.max(...inventedCounts)).toBeGreaterThan(3);
  });
});

it('draws finite examples of one length, the same for the same seed', () => {
  const noises = [muscle(new Random(1), 9000)];
  const fibrillation = [{ rateHz: 360, leads: [simulateEcg('ventricular-fibrillation', { seconds: 12 }).samples] }];
  const draw = flagshipExamples(
    {
      hearts: {
        cohorts: new Proxy(donors, { get: (all, name) => all[name] ?? [[sinus]] }),
        fibrillation,
        wrists: [sinus],
      },
      noises: new Proxy({}, { get: (_, name) => (name === 'nstdb' ? { bw: noises, ma: noises, em: noises } : noises) }),
    },
    findNetwork('flagship'),
    FINAL_CURRICULUM,
  );
  for (let seed = 0; seed < 12; seed++) {
    const traces = draw(new Random(seed), 12).flatMap(({ input, target }) => [input, target]);
    expect(new Set(traces.map(({ length }) => length)).size).toBe(1);
    expect(traces.every((trace) => trace.every(Number.isFinite))).toBe(true);
  }
  expect(draw(new Random(1), 2)).toEqual(draw(new Random(1), 2));
});

it('picks fibrillation by rule, and no rhythm with separate beats', () => {
  const picked = (id) => pickFibrillation(removeDrift(simulateEcg(id, { seconds: 30 }).samples, 360), 360);
  expect(picked('ventricular-fibrillation').length).toBeGreaterThan(1);
  expect(['sinus', 'bigeminy', 'atrial-fibrillation'].flatMap(picked)).toEqual([]);
});
