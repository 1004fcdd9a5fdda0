import { beforeAll, expect, it } from 'vitest';
import { backendReady } from '../engine/backend.ts';
import { countParameters } from '../engine/graph/graph.ts';
import { relativeError } from '../engine/testing/cases.ts';
import { checkWeightsFit } from '../engine/weights/file.ts';
import { startingWeights } from '../engine/weights/values.ts';
import { findNetwork } from '../methods/registry.ts';
import { Random } from '../signal/random.ts';
import { gaussian } from './examples.ts';
import { withModel } from './finish.ts';
import { convolutionalTwin, unrolled } from './twin.ts';
import { predictExamples } from './validate.ts';

beforeAll(backendReady);

async function outputOf(graph, values, input) {
  const network = { id: 'any', name: 'Any', graph };
  return (await withModel(network, values, (model) => predictExamples(network, model, [{ input }])))[0].samples;
}

it.each([
  ['dnn', 16],
  ['dnn', 4],
  ['cnn', 32],
])('%s, unrolled from a twin of %i blocks, computes what the twin does', async (id, blocks) => {
  const { graph } = findNetwork(id);
  const twin = convolutionalTwin(graph, blocks);
  expect(twin.layers.some(({ kind }) => kind === 'dense')).toBe(false);
  expect(countParameters(twin.layers)).toBeLessThan(countParameters(graph.layers) / blocks);

  // Biases, scales and moments start alike in every channel, which would hide a wrong order.
  const random = new Random(blocks);
  const values = Object.fromEntries(
    Object.entries(startingWeights(twin, 1)).map(([name, start]) => [
      name,
      name.endsWith('filter') ? start : start.map((value) => value + random.uniform(-0.3, 0.3)),
    ]),
  );
  const dense = unrolled(graph, twin, values);
  checkWeightsFit(dense, graph, 'The unrolled weights');
  const input = gaussian(random, 1024);
  expect(relativeError(await outputOf(graph, dense, input), await outputOf(twin, values, input))).toBeLessThan(1e-4);
});
