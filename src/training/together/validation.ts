// Fixed examples of leads together, from patients and noise that are never trained on.
import { windowSamples } from '../../engine/graph/graph.ts';
import type { Model } from '../../engine/graph/model.ts';
import type { RecordSource } from '../../formats/record-source.ts';
import { NETWORK_RATE_HZ, type Network } from '../../methods/networks/network.ts';
import { Random } from '../../signal/random.ts';
import { addScaled } from '../../signal/samples.ts';
import { centred } from '../../signal/statistics.ts';
import { INDEPENDENT_LEADS } from '../../simulate/electrodes.ts';
import { readRecordedNoise, RECORDED_KINDS } from '../../simulate/recorded-noise.ts';
import { randomStretch, randomStretched, type Example, type TrainingData } from '../examples.ts';
import { patientOf } from '../lab/clean-signals.ts';
import { readDatabase } from '../records.ts';
import { NOISE_SAMPLES } from '../splits.ts';
import type { Spread } from './curriculum.ts';
import type { LeadExample } from './draw-leads.ts';
import { withHints } from './hinted.ts';
import { noiseOfLeads, withNoise } from './spread-noise.ts';

const VALIDATION_RECORDINGS = 18;

export async function readTogetherValidation(
  source: RecordSource,
  network: Network,
  firstPass: Model,
): Promise<TrainingData['validation']> {
  const length = windowSamples(network.graph);
  const recorded = await readRecordedNoise(source, NOISE_SAMPLES.validation);
  const read = async (database: string): Promise<LeadExample[][]> =>
    (await readDatabase(source, database, { split: 'validation' })).slice(0, VALIDATION_RECORDINGS).map((recording) => {
      const { leads, rateHz } = patientOf(recording);
      const windows = recording.leads.map(({ name }, index) => {
        const target = randomStretched(new Random(1), leads[index], rateHz / NETWORK_RATE_HZ, length);
        return { name, input: target, target };
      });
      return windows.filter(({ name }) => leads.length === 2 || INDEPENDENT_LEADS.includes(name));
    });

  async function examples(recordings: LeadExample[][], spread: Spread, snrDb: number): Promise<Example[]> {
    const random = new Random(1);
    const mix = (): Float32Array =>
      centred(
        RECORDED_KINDS.map((kind) => randomStretch(random, random.pick(recorded[kind]), length)).reduce((sum, part) =>
          addScaled(sum, part, 1),
        ),
      );
    const all: Example[] = [];
    for (const leads of recordings) {
      const noises = noiseOfLeads(
        random,
        leads.map(({ name }) => name),
        spread,
        mix,
      );
      all.push(...(await withHints(firstPass, network, withNoise(leads, noises, snrDb))));
    }
    return all;
  }

  const [hospital, holter] = [await read('ptb-xl'), await read('mitdb')];
  return {
    'every electrode, 3 dB': await examples(hospital, 'even', 3),
    'one electrode, 0 dB': await examples(hospital.slice(0, VALIDATION_RECORDINGS / 2), 'one', 0),
    'Holter, 3 dB': await examples([...holter, ...holter, ...holter], 'even', 3),
  };
}
