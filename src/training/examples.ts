import type { SideInputs } from '../engine/graph/graph.ts';
import type { Random } from '../signal/random.ts';

/** One window and what the network should make of it, both in the network's own units. */
export interface Example {
  input: Float32Array;
  target: Float32Array;
  sideInputs?: SideInputs;
}

export interface TrainingData {
  draw(random: Random, count: number, step?: number): Example[];
  /** Fixed examples that are never trained on, in named sets. */
  validation: Record<string, Example[]>;
}

export function sideInputsOf(examples: Example[]): SideInputs[] {
  return examples.flatMap(({ sideInputs }) => (sideInputs ? [sideInputs] : []));
}

/** A `draw` that makes each example apart from the others. */
export function drawEach(drawOne: (random: Random) => Example): TrainingData['draw'] {
  return (random, count) => Array.from({ length: count }, () => drawOne(random));
}

/** The same change to an example's input and its target. */
export function changeBoth({ input, target }: Example, change: (samples: Float32Array) => Float32Array): Example {
  const changed = change(target);
  return { input: input === target ? changed : change(input), target: changed };
}

export function gaussian(random: Random, length: number): Float32Array {
  const noise = new Float32Array(length);
  for (let i = 0; i < length; i++) noise[i] = random.normal();
  return noise;
}

export function randomStretch(random: Random, samples: Float32Array, length: number): Float32Array {
  const start = random.integer(samples.length - length + 1);
  return samples.subarray(start, start + length);
}

export function randomCrop(random: Random, { input, target }: Example, length: number): Example {
  const start = random.integer(input.length - length + 1);
  return { input: input.subarray(start, start + length), target: target.subarray(start, start + length) };
}

/** Back-to-back windows. What is left over is dropped. */
export function cutWindows(samples: Float32Array, length: number): Float32Array[] {
  return Array.from({ length: Math.floor(samples.length / length) }, (_, index) =>
    samples.subarray(index * length, (index + 1) * length),
  );
}

/**
 * `length` values from a random place, `step` samples apart; a negative step runs backwards. Cubic interpolation is
 * enough for augmentation, and several times quicker than resampling. Samples that are too few are read more slowly.
 */
export function randomStretched(random: Random, samples: Float32Array, step: number, length: number): Float32Array {
  const room = samples.length - 5;
  const size = Math.min(Math.abs(step), room / length);
  const first = 1 + Math.floor(random.uniform(0, Math.max(0, room - size * length)));
  const result = new Float32Array(length);
  for (let i = 0; i < length; i++) {
    const position = first + size * i;
    const at = Math.floor(position);
    const t = position - at;
    const a = samples[at - 1];
    const b = samples[at];
    const c = samples[at + 1];
    const d = samples[at + 2];
    result[i] = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }
  return step < 0 ? result.reverse() : result;
}
