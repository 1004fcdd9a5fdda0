// A network as plain data: layers, their shapes and the weights that they need. Free of tfjs, so the page can draw it.
import type { Activation, ConvGeometry } from '../ops/kinds.ts';

export interface WeightSpec {
  /** Unique in the network: the layer's name, a slash and a role such as `filter`. */
  name: string;
  shape: number[];
  /** A constant, normal values of this deviation, or batch norm's running moments (which are not trained). */
  start: { constant: number } | { deviation: number } | 'moments';
}

export type LayerKind =
  | { kind: 'input' }
  /** A second input is added before the activation. */
  | { kind: 'conv'; geometry: ConvGeometry; activation: Activation }
  /** Takes all its input's values at once. */
  | { kind: 'dense' }
  | { kind: 'batchNorm'; activation: Activation }
  | { kind: 'activation'; activation: Activation }
  | { kind: 'maxPool'; size: number }
  | { kind: 'upsample'; factor: number }
  | { kind: 'dropout'; rate: number }
  | { kind: 'selfAttention'; heads: number }
  | { kind: 'adaptiveRelu' }
  | { kind: 'channelAttention' }
  | { kind: 'spatialAttention'; taps: number }
  | { kind: 'channelMean' }
  /** Takes shares, an estimate and candidates. It moves the estimate towards each candidate by that one's share. */
  | { kind: 'blend' };

export type Layer = LayerKind & {
  name: string;
  /** Names of earlier layers. */
  inputs: string[];
  /** The output's shape, for a window of the graph's own length. */
  length: number;
  channels: number;
  weights: WeightSpec[];
  multiplyAdds: number;
};

export interface Graph {
  /** In an order in which they can run. The first is the input. */
  layers: Layer[];
  /** The layer that gives the denoised signal. */
  output: string;
  /** The layer that predicts the logarithm of the output's absolute error. */
  logError?: string;
  /** The bottleneck of an autoencoder that compresses. */
  code?: string;
}

/** One window's values for each input layer but the first, by its name, with channels last. */
export type SideInputs = Record<string, Float32Array>;

export function sizeOf(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

export function layerNamed(graph: Graph, name: string): Layer {
  const layer = graph.layers.find((candidate) => candidate.name === name);
  if (!layer) throw new Error(`The network has no layer "${name}".`);
  return layer;
}

export function windowSamples(graph: Graph): number {
  return graph.layers[0].length;
}

/** Counted as Keras does, with batch norm's running moments. */
export function countParameters(layers: Layer[]): number {
  return layers.flatMap(({ weights }) => weights).reduce((sum, { shape }) => sum + sizeOf(shape), 0);
}

/** For one window. */
export function countMultiplyAdds(graph: Graph): number {
  return graph.layers.reduce((sum, { multiplyAdds }) => sum + multiplyAdds, 0);
}
