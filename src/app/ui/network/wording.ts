// What each kind of layer is called, and what it does, in a student's words.
import { countParameters, type Graph, type Layer } from '../../../engine/graph/graph.ts';
import type { Activation } from '../../../engine/ops/kinds.ts';
import { countOf } from '../../../signal/text.ts';
import type { Colour } from '../plots/palette.ts';

export const FAMILY_COLOURS = {
  Input: 'noisy',
  Convolution: 'series-1',
  'Transposed convolution': 'series-2',
  Dense: 'series-6',
  'Attention or gate': 'series-3',
  'Pool or repeat': 'series-4',
  'Norm, activation or dropout': 'muted',
} satisfies Record<string, Colour>;

export interface LayerWords {
  family: keyof typeof FAMILY_COLOURS;
  title: string;
  does: string;
}

const ACTIVATION_NAMES: Record<Activation, string> = {
  linear: '',
  relu: 'ReLU',
  leakyRelu: 'leaky ReLU',
  elu: 'ELU',
  sigmoid: 'sigmoid',
};

function titleOf(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(', ');
}

function describeConvolution({ geometry, activation, inputs }: Extract<Layer, { kind: 'conv' }>): LayerWords {
  const { taps, stride, transposed } = geometry;
  const family = transposed ? 'Transposed convolution' : 'Convolution';
  const action = transposed
    ? `Stamps a small learned shape at each position${stride > 1 ? `, which makes the signal ${stride} times as long` : ''}.`
    : `Slides small learned filters along the signal${stride > 1 ? `, and keeps one position in ${stride}` : ''}.`;
  return {
    family,
    title: titleOf(family, countOf(taps, 'tap'), stride > 1 && `stride ${stride}`, ACTIVATION_NAMES[activation]),
    does: inputs.length > 1 ? `${action} An earlier layer is added to the result.` : action,
  };
}

export function describeLayer(layer: Layer): LayerWords {
  const plain = (title: string, does: string): LayerWords => ({ family: 'Norm, activation or dropout', title, does });
  const resizing = (title: string, does: string): LayerWords => ({ family: 'Pool or repeat', title, does });
  const gate = (title: string, does: string): LayerWords => ({ family: 'Attention or gate', title, does });
  switch (layer.kind) {
    case 'input':
      return { family: 'Input', title: 'Input', does: 'One window of the noisy signal.' };
    case 'conv':
      return describeConvolution(layer);
    case 'dense':
      return { family: 'Dense', title: 'Dense', does: 'Each unit weighs every value of the layer before.' };
    case 'batchNorm':
      return plain(
        titleOf('Batch norm', ACTIVATION_NAMES[layer.activation]),
        'Shifts and scales each channel to a size that is easy to learn from.',
      );
    case 'activation':
      return plain(ACTIVATION_NAMES[layer.activation], 'Bends each value, so that the network is more than a filter.');
    case 'dropout':
      return plain(`Dropout ${layer.rate}`, 'Silences units at random in training, and does nothing afterwards.');
    case 'maxPool':
      return resizing(`Max pool ${layer.size}`, `Keeps the largest of every ${layer.size} values.`);
    case 'upsample':
      return resizing(`Upsample ${layer.factor}`, `Writes each value ${layer.factor} times.`);
    case 'blend':
      return gate('Blend', 'Moves an estimate towards each of several others, by the shares that it is given.');
    case 'channelMean':
      return resizing('Channel mean', 'Averages all the channels into one.');
    case 'selfAttention':
      return gate(
        titleOf('Self-attention', countOf(layer.heads, 'head')),
        'Lets each moment draw on any other in the window, such as the same wave of another beat.',
      );
    case 'adaptiveRelu':
      return gate('Adaptive ReLU', 'Scales negative values by a slope that it picks for each channel of each window.');
    case 'channelAttention':
      return gate('Channel attention', 'Turns each channel up or down, by what the whole window holds.');
    case 'spatialAttention':
      return gate('Spatial attention', 'Turns each moment up or down, by what all the channels hold there.');
  }
}

export function formatCount(count: number): string {
  return count.toLocaleString('en').replaceAll(',', '\u202f');
}

/** What the layer is to the network as a whole, if anything. */
export function roleOf(graph: Graph, { name }: Layer): string | undefined {
  if (name === graph.output) return 'output';
  if (name === graph.code) return 'code';
  return name === graph.logError ? 'error' : undefined;
}

export function shapeOf({ length, channels }: Layer): string {
  return length === 1 ? countOf(channels, 'unit') : `${length} × ${countOf(channels, 'channel')}`;
}

export function sizeInWords(layers: Layer[]): string {
  return `${formatCount(countParameters(layers))} parameters`;
}
