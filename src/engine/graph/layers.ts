// What each kind of layer computes.
import type { Random } from '../../signal/random.ts';
import { activate } from '../ops/activation.ts';
import { attention, attentionWeights } from '../ops/attention.ts';
import { gated, maxPool, poolChannels, poolTime, upsample } from '../ops/axis.ts';
import { conv, pointwise } from '../ops/conv.ts';
import type { ConvInputs } from '../ops/fused.ts';
import { batchNorm, rmsNorm } from '../ops/normalise.ts';
import { tf } from '../tf.ts';
import type { Layer } from './graph.ts';

export interface LayerContext {
  /** One of this layer's weights, by role. */
  weight(role: string): tf.Tensor;
  /** Given while training: dropout draws from it. */
  random?: Random;
  /** Given when batch norm should use the batch's own moments, which it reports here. */
  onMoments?(moments: tf.Tensor): void;
  /** Given by a viewer: receives an attention layer's weights or gate, or an adaptive ReLU's slopes. */
  onMap?(map: tf.Tensor): void;
}

export function applyLayer(layer: Layer, inputs: tf.Tensor[], context: LayerContext): tf.Tensor {
  const [x, residual] = inputs;
  const { weight, random, onMoments, onMap } = context;
  const affine = (prefix: string, input: tf.Tensor): ConvInputs => ({
    x: input,
    filter: weight(`${prefix}filter`),
    bias: weight(`${prefix}bias`),
  });
  const perceptron = (input: tf.Tensor): tf.Tensor =>
    pointwise(affine('out-', pointwise(affine('hidden-', input), 'relu')));
  const shown = (map: tf.Tensor): tf.Tensor => {
    onMap?.(map);
    return map;
  };

  switch (layer.kind) {
    case 'input':
      return x;
    case 'conv':
      return conv({ ...affine('', x), residual }, layer.geometry, layer.activation);
    case 'dense':
      return pointwise(affine('', tf.reshape(x, [x.shape[0], 1, -1])));
    case 'batchNorm': {
      const stored = onMoments ? undefined : weight('moments');
      const { y, moments } = batchNorm(
        { x, moments: stored, scale: weight('scale'), shift: weight('shift') },
        layer.activation,
      );
      onMoments?.(moments);
      return y;
    }
    case 'activation':
      return activate(x, layer.activation);
    case 'maxPool':
      return maxPool(x, layer.size);
    case 'upsample':
      return upsample(x, layer.factor);
    case 'dropout':
      return random ? dropout(x, layer.rate, random) : x;
    case 'selfAttention': {
      const qkv = pointwise(affine('qkv-', rmsNorm(x)));
      onMap?.(attentionWeights(qkv, layer.heads));
      return pointwise({ ...affine('out-', attention(qkv, layer.heads)), residual: x });
    }
    case 'adaptiveRelu': {
      const positive = activate(x, 'relu');
      const negative = tf.sub(x, positive);
      const means = tf.concat([poolTime(positive, 'mean'), poolTime(negative, 'mean')], 2);
      return tf.add(positive, gated(negative, shown(activate(perceptron(means), 'sigmoid'))));
    }
    case 'channelAttention':
      return gated(
        x,
        shown(activate(tf.add(perceptron(poolTime(x, 'mean')), perceptron(poolTime(x, 'max'))), 'sigmoid')),
      );
    case 'spatialAttention': {
      const pooled = tf.concat([poolChannels(x, 'mean'), poolChannels(x, 'max')], 2);
      const geometry = { taps: layer.taps, stride: 1, transposed: false, upsample: 1 };
      return gated(x, shown(conv(affine('', pooled), geometry, 'sigmoid')));
    }
    case 'channelMean':
      return poolChannels(x, 'mean');
    case 'blend': {
      const [shares, estimate, candidates] = inputs;
      const moves = tf.sub(tf.mul(shares, candidates), gated(shares, estimate));
      return pointwise({ x: moves, filter: tf.ones([1, shares.shape[2]!, 1]), residual: estimate });
    }
  }
}

/** The mask is drawn here, not by tfjs, so that every backend drops the same units. */
function dropout(x: tf.Tensor, rate: number, random: Random): tf.Tensor {
  const mask = new Float32Array(x.size);
  for (let i = 0; i < mask.length; i++) mask[i] = Number(!random.chance(rate)) / (1 - rate);
  return tf.mul(x, tf.tensor(mask, x.shape));
}
