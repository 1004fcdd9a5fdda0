import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeWeights } from '../../engine/weights/file.ts';
import { startingWeights } from '../../engine/weights/values.ts';
import { denoise } from '../denoise.ts';
import { findNetwork, NETWORKS } from '../registry.ts';
import { checkFileFits, fingerprintOf } from './fingerprint.ts';
import { flagshipGraph } from './flagship.ts';
import { LEVELS } from './u-net.ts';
import { ordinaryInput } from './testing/ordinary-input.ts';
import { encodeTunedModel, tunedMethodFromFile } from './tuned.ts';

const network = findNetwork('flagship');
const file = decodeWeights(encodeTunedModel({ name: 'A', network, values: startingWeights(network.graph, 1) }), 'It');
const withLayers = (change) => ({ ...network, graph: { ...network.graph, layers: network.graph.layers.map(change) } });

it.each([
  ['another activation', withLayers((layer) => (layer.name === 'conv2' ? { ...layer, activation: 'elu' } : layer))],
  ['no skip', withLayers((layer) => ({ ...layer, inputs: layer.inputs.slice(0, 1) }))],
  ['other heads', withLayers((layer) => (layer.heads ? { ...layer, heads: 1 } : layer))],
  ['other preprocessing', { ...network, guarded: false }],
])('refuses weights of the right sizes for a network with %s', (_, other) => {
  checkFileFits(file, network, 'It');
  expect(() => checkFileFits(file, other, 'It')).toThrow(/other layers or other preprocessing/);
});

it('refuses attention weights for a graph with no attention, even from a file with no fingerprint', () => {
  const levels = LEVELS.map((level) => ({ ...level, attention: [0, 0] }));
  const plain = { ...network, graph: flagshipGraph(3600, levels) };
  expect(() => checkFileFits({ ...file, fingerprint: undefined }, plain, 'It')).toThrow(/no layer for "selfAttention/);
});

// People's saved models hold these. A network that has to change needs a new id.
it('keeps the fingerprint of every released network', () => {
  expect(Object.fromEntries(NETWORKS.map((each) => [each.id, fingerprintOf(each)]))).toMatchObject({
    flagship: 'b72a5534',
    fcn: 'f30ccd76',
    cnn: '2f5110d6',
    dnn: '7890a0ba',
    cdae: '3fd3e30e',
    cnn7: 'c581a844',
    'wt-dae': 'cbb00cea',
    'wt-dae-wide': '34e4090a',
    ascnet: '33f8032c',
    'ascnet-plain-relu': 'd08fffb5',
    'ascnet-no-skips': 'e3753828',
    'ascnet-no-attention': 'a2d0dc0e',
  });
});

it('opens a model that version 0.1.0 saved, and gives the output that it gave', async () => {
  const path = 'src/methods/networks/testing/tuned-with-0.1.0';
  const expected = JSON.parse(readFileSync(`${path}.json`, 'utf8'));
  const method = await tunedMethodFromFile(new Uint8Array(readFileSync(`${path}.weights`)));
  expect(method.name).toBe('Tuned with 0.1.0');
  const denoiser = await method.prepare({}, null);
  const output = await denoise(denoiser, await ordinaryInput(), 360);
  denoiser.dispose();
  for (const key of ['samples', 'errorBand']) {
    const errors = expected[key].map((value, index) => Math.abs(value - output[key][index * expected.everySamples]));
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  }
});
