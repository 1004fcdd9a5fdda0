// Builds a Graph one layer at a time, so that a network's file reads like the table in its paper.
import { convOutputLength, type Activation } from '../ops/kinds.ts';
import type { Graph, Layer, LayerKind, WeightSpec } from './graph.ts';

export interface ConvOptions {
  filters: number;
  taps: number;
  stride?: number;
  activation?: Activation;
  /** A layer whose output is added before the activation. */
  plus?: Layer;
  /** Scales the starting weights. 0 starts a residual branch switched off. */
  startGain?: number;
  startBias?: number;
}

type Weights = Record<string, Omit<WeightSpec, 'name'>>;
type Details = Partial<Pick<Layer, 'length' | 'channels' | 'multiplyAdds'>> & {
  weights?: Weights;
  otherInputs?: Layer[];
};

/** A filter that keeps its input's variance, and a bias. */
function affine(prefix: string, taps: number, inputs: number, outputs: number, gain = 1, bias = 0): Weights {
  return {
    [`${prefix}filter`]: { shape: [taps, inputs, outputs], start: { deviation: gain / Math.sqrt(taps * inputs) } },
    [`${prefix}bias`]: { shape: [outputs], start: { constant: bias } },
  };
}

export class GraphBuilder {
  /** The layer that the next one takes as its input. */
  last: Layer;
  private readonly layers: Layer[];
  private prefix = '';

  constructor(windowSamples: number) {
    this.last = {
      kind: 'input',
      name: 'input',
      inputs: [],
      length: windowSamples,
      channels: 1,
      weights: [],
      multiplyAdds: 0,
    };
    this.layers = [this.last];
  }

  /** Goes back to an earlier layer, to start a branch. */
  from(layer: Layer): this {
    this.last = layer;
    return this;
  }

  /** A further input of the window's length. */
  sideInput(name: string, channels: number): Layer {
    const layer = { ...this.layers[0], name, channels };
    this.layers.push(layer);
    return layer;
  }

  /** Builds a branch from `start`, and gives its last layer. Its layers are numbered apart, so the rest keep their names. */
  branch(name: string, start: Layer, build: () => void): Layer {
    const { last, prefix } = this;
    [this.last, this.prefix] = [start, `${name}-`];
    build();
    const end = this.last;
    [this.last, this.prefix] = [last, prefix];
    return end;
  }

  conv(options: ConvOptions): this {
    return this.convolution(options, false);
  }

  convTranspose(options: ConvOptions): this {
    return this.convolution(options, true);
  }

  dense(units: number, startGain = 1): this {
    const inputs = this.last.length * this.last.channels;
    const weights = affine('', 1, inputs, units, startGain);
    return this.add({ kind: 'dense' }, { length: 1, channels: units, weights, multiplyAdds: inputs * units });
  }

  batchNorm(activation: Activation = 'linear'): this {
    const { channels } = this.last;
    const weights: Weights = {
      scale: { shape: [channels], start: { constant: 1 } },
      shift: { shape: [channels], start: { constant: 0 } },
      moments: { shape: [2, channels], start: 'moments' },
    };
    return this.add({ kind: 'batchNorm', activation }, { weights });
  }

  activation(activation: Activation): this {
    return this.add({ kind: 'activation', activation });
  }

  maxPool(size: number): this {
    return this.add({ kind: 'maxPool', size }, { length: this.last.length / size });
  }

  upsample(factor: number): this {
    return this.add({ kind: 'upsample', factor }, { length: this.last.length * factor });
  }

  dropout(rate: number): this {
    return this.add({ kind: 'dropout', rate });
  }

  /** A residual branch: RMS norm, attention over the whole window, and a projection that starts at zero. */
  selfAttention(heads: number): this {
    const { length, channels } = this.last;
    const weights = { ...affine('qkv-', 1, channels, 3 * channels), ...affine('out-', 1, channels, channels, 0) };
    const multiplyAdds = length * channels * (4 * channels + 2 * length);
    return this.add({ kind: 'selfAttention', heads }, { weights, multiplyAdds });
  }

  /** A ReLU whose negative slope a small network picks, for each channel of each window. */
  adaptiveRelu(): this {
    const { channels } = this.last;
    const weights = { ...affine('hidden-', 1, 2 * channels, channels), ...affine('out-', 1, channels, channels) };
    return this.add({ kind: 'adaptiveRelu' }, { weights, multiplyAdds: 3 * channels ** 2 });
  }

  channelAttention(reduction: number): this {
    const { channels } = this.last;
    const hidden = channels / reduction;
    const weights = { ...affine('hidden-', 1, channels, hidden), ...affine('out-', 1, hidden, channels) };
    return this.add({ kind: 'channelAttention' }, { weights, multiplyAdds: 4 * channels * hidden });
  }

  spatialAttention(taps: number): this {
    const multiplyAdds = this.last.length * taps * 2;
    return this.add({ kind: 'spatialAttention', taps }, { weights: affine('', taps, 2, 1), multiplyAdds });
  }

  channelMean(): this {
    return this.add({ kind: 'channelMean' }, { channels: 1 });
  }

  /** The last layer gives the shares, one for each channel of `candidates`. */
  blend(estimate: Layer, candidates: Layer): this {
    const multiplyAdds = 3 * candidates.length * candidates.channels;
    return this.add({ kind: 'blend' }, { channels: 1, multiplyAdds, otherInputs: [estimate, candidates] });
  }

  /** The last layer is the output. */
  build({ code, logError }: { code?: Layer; logError?: Layer } = {}): Graph {
    return { layers: this.layers, output: this.last.name, code: code?.name, logError: logError?.name };
  }

  private convolution(options: ConvOptions, transposed: boolean): this {
    const { filters, taps, stride = 1, activation = 'linear', plus, startGain = 1, startBias } = options;
    const geometry = { taps, stride, transposed, upsample: 1 };
    const length = convOutputLength(geometry, this.last.length);
    // A rectifier halves the variance, and each output of a transposed convolution sees only some of the taps.
    const rectified = activation === 'relu' || activation === 'leakyRelu';
    const gain = startGain * Math.sqrt((rectified ? 2 : 1) * (transposed ? stride : 1));
    const weights = affine('', taps, this.last.channels, filters, gain, startBias);
    const multiplyAdds = Math.min(length, this.last.length) * taps * this.last.channels * filters;
    return this.add(
      { kind: 'conv', geometry, activation },
      { length, channels: filters, weights, multiplyAdds, otherInputs: plus && [plus] },
    );
  }

  private add(kind: LayerKind, details: Details = {}): this {
    const {
      length = this.last.length,
      channels = this.last.channels,
      weights = {},
      multiplyAdds = 0,
      otherInputs = [],
    } = details;
    const stem = this.prefix + kind.kind;
    const name = `${stem}${this.layers.filter((layer) => layer.name.startsWith(stem)).length + 1}`;
    this.last = {
      ...kind,
      name,
      inputs: [this.last, ...otherInputs].map((input) => input.name),
      length,
      channels,
      weights: Object.entries(weights).map(([role, spec]) => ({ name: `${name}/${role}`, ...spec })),
      multiplyAdds,
    };
    this.layers.push(this.last);
    return this;
  }
}
