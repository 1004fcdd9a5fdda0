// The flagship's examples: a heart, a noise and a recorder, as a curriculum asks.
import { windowSamples } from '../../engine/graph/graph.ts';
import type { RecordSource } from '../../formats/record-source.ts';
import type { Network } from '../../methods/networks/network.ts';
import { standardise } from '../../methods/networks/standardise.ts';
import type { Random } from '../../signal/random.ts';
import { addScaled, scaled, subtract } from '../../signal/samples.ts';
import { centred } from '../../signal/statistics.ts';
import type { Example, TrainingData } from '../examples.ts';
import { mixedAt, readValidation, withPause } from '../lab/data.ts';
import { HALF_WINDOW_SAMPLES } from '../lab/job.ts';
import { pickWeighted } from '../lab/pick.ts';
import type { Curriculum, Scenario, Shares } from './curriculum.ts';
import { drawHeart } from './draw-heart.ts';
import { inStandstill } from './edit-beats.ts';
import { drawNoise } from './draw-noise.ts';
import { throughEquipment, withLostLead } from './equipment.ts';
import { readHearts, type Hearts } from './hearts.ts';
import { readRecordedNoises, type RecordedNoises } from './recorded-noises.ts';

const PAUSE_SHARE = 0.03;
/** Of examples with added noise, those that keep their own fuzz beneath it. */
const OWN_FUZZ_SHARE = 0.5;
/** Half windows teach faster; whole ones teach the use of distant beats. */
const HALF_WINDOW_SHARE = 0.5;

export interface Material {
  hearts: Hearts;
  noises: RecordedNoises;
}

function drawExample(random: Random, { hearts, noises }: Material, scenario: Scenario, length: number): Example {
  const pick = <Key extends string>(shares: Shares<Key>): Key => pickWeighted(random, shares as Record<Key, number>);
  const noise = scenario.noises && drawNoise(pick(scenario.noises), random, noises, length);
  if (!scenario.hearts) return { input: noise!, target: new Float32Array(length) };
  const heart = drawHeart(pick(scenario.hearts), random, hearts, length);
  if (scenario.event === 'lostLead')
    return withLostLead(random, heart.target, noise!, random.uniform(...scenario.snrDb!));
  const paused = random.chance(PAUSE_SHARE) ? withPause(random, heart.target) : heart.target;
  const target = scenario.event === 'standstill' ? inStandstill(random, heart.target) : paused;
  const { input } = noise ? mixedAt(target, noise, random.uniform(...scenario.snrDb!)) : { input: target };
  const keepsFuzz = !noise || (!scenario.event && random.chance(OWN_FUZZ_SHARE));
  return { input: keepsFuzz ? addScaled(input, subtract(heart.input, heart.target), 1) : input, target };
}

export function flagshipExamples(material: Material, network: Network, curriculum: Curriculum): TrainingData['draw'] {
  const shares = Object.fromEntries(Object.entries(curriculum).map(([name, { share }]) => [name, share]));
  return (random, count) => {
    const isHalf = random.chance(HALF_WINDOW_SHARE);
    const length = isHalf ? HALF_WINDOW_SAMPLES : windowSamples(network.graph);
    return Array.from({ length: isHalf ? 2 * count : count }, () => {
      const scenario = curriculum[pickWeighted(random, shares)];
      const example = throughEquipment(random, drawExample(random, material, scenario, length));
      const { input, scale } = standardise(example.input, network);
      return { input, target: scaled(centred(example.target), scale && 1 / scale) };
    });
  };
}

export async function readMaterial(source: RecordSource): Promise<Material> {
  const hearts = await readHearts(source);
  return { hearts, noises: await readRecordedNoises(source, hearts) };
}

export async function readFlagshipData(
  source: RecordSource,
  network: Network,
  curriculum: Curriculum,
): Promise<TrainingData> {
  return {
    draw: flagshipExamples(await readMaterial(source), network, curriculum),
    validation: await readValidation(source, network),
  };
}
