// The second pass's examples: each lead of a noisy recording, with the hints that the first pass gives of the others.
import { windowSamples } from '../../engine/graph/graph.ts';
import { Model } from '../../engine/graph/model.ts';
import type { WeightValues } from '../../engine/weights/values.ts';
import type { RecordSource } from '../../formats/record-source.ts';
import { NETWORK_RATE_HZ, type Network } from '../../methods/networks/network.ts';
import { standardise } from '../../methods/networks/standardise.ts';
import { hintsFromFirstPass } from '../../methods/networks/together/denoiser.ts';
import { Random } from '../../signal/random.ts';
import { addScaled, scaled, subtract } from '../../signal/samples.ts';
import { centred, mean, power } from '../../signal/statistics.ts';
import { ELECTRODES, INDEPENDENT_LEADS, LEAD_WEIGHTS, noiseInLead } from '../../simulate/electrodes.ts';
import { readRecordedNoise, RECORDED_KINDS } from '../../simulate/recorded-noise.ts';
import { randomStretch, randomStretched, type Example, type TrainingData } from '../examples.ts';
import type { Shares } from '../flagship/curriculum.ts';
import { readMaterial, type Material } from '../flagship/data.ts';
import { drawHeart } from '../flagship/draw-heart.ts';
import { drawNoise } from '../flagship/draw-noise.ts';
import { throughEquipment, withLostLead } from '../flagship/equipment.ts';
import type { JobData } from '../job.ts';
import { patientOf } from '../lab/clean-signals.ts';
import { withPause } from '../lab/data.ts';
import { HALF_WINDOW_SAMPLES } from '../lab/job.ts';
import { pickWeighted } from '../lab/pick.ts';
import { readDatabase } from '../records.ts';
import { NOISE_SAMPLES } from '../splits.ts';
import { TOGETHER_CURRICULUM, type Spread, type TogetherScenario } from './curriculum.ts';
import { alike, drawLeads, type LeadExample } from './draw-leads.ts';

const PAUSE_SHARE = 0.03;
const OWN_FUZZ_SHARE = 0.6;
const HALF_WINDOW_SHARE = 0.4;
const VALIDATION_RECORDINGS = 18;

/** Each lead's noise. Leads without standard names get an electrode each, and may share a little of another. */
function noiseOfLeads(random: Random, names: string[], spread: Spread, drawOne: () => Float32Array): Float32Array[] {
  const gains = (count: number): number[] => {
    const bad = [random.integer(count), random.integer(count)].slice(0, spread === 'two' ? 2 : 1);
    const rest = random.chance(0.6) ? 0 : random.logUniform(0.03, 0.3);
    return Array.from({ length: count }, (_, index) =>
      spread === 'even' ? 1 : spread === 'uneven' ? random.logUniform(0.15, 1) : bad.includes(index) ? 1 : rest,
    );
  };
  if (names.every((name) => name in LEAD_WEIGHTS)) {
    const used = ELECTRODES.filter((electrode) => names.some((name) => LEAD_WEIGHTS[name][electrode]));
    const noises = Object.fromEntries(
      gains(used.length).flatMap((gain, index) => (gain > 0 ? [[used[index], scaled(drawOne(), gain)]] : [])),
    );
    return names.map((name) => noiseInLead(LEAD_WEIGHTS[name], noises));
  }
  const [shared, sharedGain] = [drawOne(), random.pick([0, 0, 0, 0.5, 1.5])];
  return gains(names.length).map((gain) => scaled(addScaled(drawOne(), shared, sharedGain * random.normal()), gain));
}

/** The SNR is that of all the leads together. */
function withNoise<Lead extends Example>(leads: Lead[], noises: Float32Array[], snrDb: number): Lead[] {
  const ratio = mean(leads.map(({ target }) => power(centred(target)))) / mean(noises.map((noise) => power(noise)));
  const gain = Math.sqrt(ratio) * 10 ** (-snrDb / 20);
  return leads.map((lead, index) => ({ ...lead, input: addScaled(lead.input, noises[index], gain) }));
}

function drawRecording(
  random: Random,
  { hearts, noises }: Material,
  scenario: TogetherScenario,
  length: number,
): Example[] {
  const pick = <Key extends string>(shares: Shares<Key>): Key => pickWeighted(random, shares as Record<Key, number>);
  const keepsFuzz = !scenario.noises || random.chance(OWN_FUZZ_SHARE);
  const pauses = random.chance(PAUSE_SHARE);
  const leads: LeadExample[] = alike(random, drawLeads(pick(scenario.hearts), random, hearts, length), (same, lead) => {
    const target = pauses ? withPause(same, lead.target) : lead.target;
    return { input: keepsFuzz ? addScaled(target, subtract(lead.input, lead.target), 1) : target, target };
  });
  if (!scenario.noises) return leads;

  const [kinds, usualKind] = [scenario.noises, pick(scenario.noises)];
  const drawOne = (): Float32Array => drawNoise(random.chance(0.85) ? usualKind : pick(kinds), random, noises, length);
  const odd = random.integer(leads.length);
  const change = (index: number, example: Example): void => void Object.assign(leads[index], example);
  if (scenario.event === 'stranger') change(odd, drawHeart('holter', random, hearts, length));
  const added = noiseOfLeads(
    random,
    leads.map(({ name }) => name),
    pick(scenario.spreads!),
    drawOne,
  );
  const noisy = withNoise(leads, added, random.uniform(...scenario.snrDb!));
  const losing = (same: Random, { input, target }: Example): Example => {
    const lost = withLostLead(same, target, drawOne(), random.uniform(-9, 9));
    return { input: addScaled(lost.input, subtract(input, target), 1), target: lost.target };
  };
  const silenced = ({ input, target }: Example): Example => ({
    input: addScaled(subtract(input, target), drawOne(), 0.05),
    target: new Float32Array(length),
  });
  if (scenario.event !== 'lostLead') return noisy;
  const isWhole = random.chance(0.4);
  const losesAll = random.chance(0.35);
  return alike(random, noisy, (same, lead) =>
    !losesAll && lead !== noisy[odd] ? lead : isWhole ? silenced(lead) : losing(same, lead),
  );
}

async function withHints(firstPass: Model, network: Network, recording: Example[]): Promise<Example[]> {
  const standardised = recording.map(({ input }) => standardise(input, network));
  const hints = await hintsFromFirstPass(
    firstPass,
    standardised.map(({ input }) => input),
  );
  return standardised.map(({ input, scale }, lead) => ({
    input,
    target: scaled(centred(recording[lead].target), scale && 1 / scale),
    sideInputs: hints[lead],
  }));
}

/** Whole recordings are drawn until there are `count` leads, or twice as many half windows. */
export function togetherExamples(
  material: Material,
  network: Network,
  firstPass: Model,
  curriculum = TOGETHER_CURRICULUM,
): JobData['draw'] {
  const shares = Object.fromEntries(Object.entries(curriculum).map(([name, { share }]) => [name, share]));
  return async (random, count) => {
    const isHalf = random.chance(HALF_WINDOW_SHARE);
    const length = isHalf ? HALF_WINDOW_SAMPLES : windowSamples(network.graph);
    const examples: Example[] = [];
    while (examples.length < (isHalf ? 2 * count : count)) {
      const recording = drawRecording(random, material, curriculum[pickWeighted(random, shares)], length);
      examples.push(...(await withHints(firstPass, network, alike(random, recording, throughEquipment))));
    }
    return examples;
  };
}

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

export async function readTogetherData(
  source: RecordSource,
  network: Network,
  firstValues: WeightValues,
): Promise<JobData> {
  const firstPass = new Model(network.firstPass!.graph, firstValues);
  return {
    draw: togetherExamples(await readMaterial(source), network, firstPass),
    validation: await readTogetherValidation(source, network, firstPass),
  };
}
