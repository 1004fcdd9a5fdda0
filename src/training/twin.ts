// A dense layer must learn each beat position apart, which takes more examples than a CPU can show it. Its twin is a
// convolution with the same inputs and units, which learns them all at once and then unrolls into the dense layer.
import { layerNamed, sizeOf, type Graph, type Layer, type WeightSpec } from '../engine/graph/graph.ts';
import { convSource } from '../engine/ops/kinds.ts';
import type { WeightValues } from '../engine/weights/values.ts';

/** A unit of the twin reads its own block of the window and the one on either side. */
const BLOCKS_READ = 3;

/** The graph with the units of each dense layer dealt out among `blocks` stretches of the window, which share weights. */
export function convolutionalTwin(graph: Graph, blocks: number): Graph {
  const twin: Graph = { ...graph, layers: [] };
  for (const layer of graph.layers) {
    const isFlat = layer.length === 1;
    twin.layers.push(isFlat ? inBlocks(layer, layerNamed(twin, layer.inputs[0]), blocks) : layer);
  }
  return twin;
}

function inBlocks(layer: Layer, source: Layer, blocks: number): Layer {
  const channels = layer.channels / blocks;
  const weights = layer.weights.map((spec) => ({ ...spec, shape: spec.shape.with(-1, channels) }));
  if (layer.kind !== 'dense') return { ...layer, length: blocks, channels, weights };

  const stride = source.length / blocks;
  const taps = BLOCKS_READ * stride;
  const [{ name, start }, bias] = weights;
  // Fewer inputs need larger weights to keep the same variance.
  const deviation = (start as { deviation: number }).deviation * Math.sqrt(blocks / BLOCKS_READ);
  const filter: WeightSpec = { name, shape: [taps, source.channels, channels], start: { deviation } };
  return {
    ...layer,
    kind: 'conv',
    geometry: { taps, stride, transposed: false, upsample: 1 },
    activation: 'linear',
    length: blocks,
    channels,
    weights: [filter, bias],
    multiplyAdds: blocks * sizeOf(filter.shape),
  };
}

/** Weights with which `graph` computes just what its twin does. */
export function unrolled(graph: Graph, twin: Graph, values: WeightValues): WeightValues {
  const entries = graph.layers.flatMap((layer) =>
    layer.weights.map((spec) => {
      const shared = values[spec.name];
      if (layer.length > 1) return [spec.name, shared];
      const unroll = spec.shape.length === 3 ? bandedMatrix : repeatedInBlocks;
      return [spec.name, unroll(shared, spec, layerNamed(twin, layer.name))];
    }),
  );
  return Object.fromEntries(entries);
}

function repeatedInBlocks(shared: Float32Array, { shape }: WeightSpec, { length, channels }: Layer): Float32Array {
  return Float32Array.from({ length: sizeOf(shape) }, (_, index) => {
    const row = Math.floor(index / (length * channels));
    return shared[row * channels + (index % channels)];
  });
}

function bandedMatrix(filter: Float32Array, { shape: [, inputs, units] }: WeightSpec, twin: Layer): Float32Array {
  const { geometry, length, channels, weights } = twin as Layer & { kind: 'conv' };
  const [taps, inputChannels] = weights[0].shape;
  const matrix = new Float32Array(inputs * units);
  for (let block = 0; block < length; block++) {
    for (let row = 0; row < taps * inputChannels; row++) {
      const input = convSource(geometry, block, 0)! * inputChannels + row;
      if (input < 0 || input >= inputs) continue;
      matrix.set(filter.subarray(row * channels, (row + 1) * channels), input * units + block * channels);
    }
  }
  return matrix;
}
