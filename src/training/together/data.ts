// The second pass's examples: each lead of a noisy recording, with the hints that the first pass gives of the others.
import { windowSamples } from '../../engine/graph/graph.ts';
import { Model } from '../../engine/graph/model.ts';
import type { WeightValues } from '../../engine/weights/values.ts';
import type { RecordSource } from '../../formats/record-source.ts';
import type { Network } from '../../methods/networks/network.ts';
import { mse } from '../../signal/metrics.ts';
import type { Random } from '../../signal/random.ts';
import { addScaled, subtract } from '../../signal/samples.ts';
import type { Example } from '../examples.ts';
import type { Shares } from '../flagship/curriculum.ts';
import { readMaterial, type Material } from '../flagship/data.ts';
import { drawHeart } from '../flagship/draw-heart.ts';
import { drawNoise } from '../flagship/draw-noise.ts';
import { throughEquipment, withLostLead } from '../flagship/equipment.ts';
import type { JobData } from '../job.ts';
import { withPause } from '../lab/data.ts';
import { HALF_WINDOW_SAMPLES } from '../lab/job.ts';
import { pickWeighted } from '../lab/pick.ts';
import { TOGETHER_CURRICULUM, type TogetherScenario } from './curriculum.ts';
import { alike, drawLeads, type LeadExample } from './draw-leads.ts';
import { withHints } from './hinted.ts';
import { noiseOfLeads, withNoise } from './spread-noise.ts';
import { readTogetherValidation } from './validation.ts';

const PAUSE_SHARE = 0.03;
const OWN_FUZZ_SHARE = 0.6;
const HALF_WINDOW_SHARE = 0.4;
const OTHER_LEADS_KEPT = 3.5;

/** One lead or all of them hold only noise, throughout or for some seconds. */
function withLostLeads(random: Random, leads: Example[], drawOne: () => Float32Array): Example[] {
  const lostLeads = random.chance(0.35) ? leads : [random.pick(leads)];
  const isThroughout = random.chance(0.4);
  return alike(random, leads, (same, lead) => {
    if (!lostLeads.includes(lead)) return lead;
    const noise = subtract(lead.input, lead.target);
    if (isThroughout) return { input: addScaled(noise, drawOne(), 0.05), target: new Float32Array(noise.length) };
    const { input, target } = withLostLead(same, lead.target, drawOne(), random.uniform(-9, 9));
    return { input: addScaled(input, noise, 1), target };
  });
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
  if (scenario.event === 'stranger') Object.assign(random.pick(leads), drawHeart('holter', random, hearts, length));
  const names = leads.map(({ name }) => name);
  const added = noiseOfLeads(random, names, pick(scenario.spreads!), drawOne);
  const noisy = withNoise(leads, added, random.uniform(...scenario.snrDb!));
  return scenario.event === 'lostLead' ? withLostLeads(random, noisy, drawOne) : noisy;
}

/** The noisiest lead, and some others. Those of one recording teach much the same. */
function fewOf(random: Random, leads: Example[]): Example[] {
  const [noisiest, ...others] = leads.toSorted((a, b) => mse(b.input, b.target) - mse(a.input, a.target));
  return [noisiest, ...others.filter(() => random.chance(OTHER_LEADS_KEPT / others.length))];
}

/** Recordings are drawn until there are `count` leads, or twice as many half windows. */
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
      examples.push(...fewOf(random, await withHints(firstPass, network, alike(random, recording, throughEquipment))));
    }
    return examples;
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
