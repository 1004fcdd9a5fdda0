// Small differentiable computations that cover every fused kernel, with awkward sizes on purpose.
import { Random } from '../../signal/random.ts';
import { applyLayer } from '../graph/layers.ts';
import { activate } from '../ops/activation.ts';
import { attention } from '../ops/attention.ts';
import { gated, maxPool, poolChannels, poolTime, upsample } from '../ops/axis.ts';
import { conv } from '../ops/conv.ts';
import { ACTIVATIONS, convOutputLength } from '../ops/kinds.ts';
import { batchNorm, rmsNorm } from '../ops/normalise.ts';
import { tf } from '../tf.ts';

export function convCase({ batch = 2, length, inputs, outputs, activation = 'linear', ...given }) {
  const geometry = { stride: 1, transposed: false, upsample: 1, ...given };
  const outputShape = [batch, convOutputLength(geometry, length), outputs];
  return {
    name: `conv ${length}×${inputs} → ${outputs}, ${JSON.stringify(geometry)}, ${activation}`,
    shapes: [[batch, length, inputs], [geometry.taps, inputs, outputs], [outputs], outputShape],
    run: (x, filter, bias, residual) => conv({ x, filter, bias, residual }, geometry, activation),
  };
}

const unary = (name, shape, run) => ({ name, shapes: [shape], run });

export const OP_CASES = [
  convCase({ length: 21, inputs: 3, outputs: 5, taps: 5, activation: 'leakyRelu' }),
  convCase({ length: 32, inputs: 1, outputs: 20, taps: 16, stride: 2, activation: 'elu' }),
  convCase({ length: 18, inputs: 8, outputs: 16, taps: 6, stride: 3 }),
  convCase({ length: 9, inputs: 20, outputs: 1, taps: 16, stride: 2, transposed: true, activation: 'sigmoid' }),
  convCase({ length: 7, inputs: 4, outputs: 8, taps: 6, stride: 3, transposed: true }),
  convCase({ length: 15, inputs: 6, outputs: 4, taps: 25, upsample: 2, activation: 'relu' }),
  convCase({ length: 8, inputs: 5, outputs: 3, taps: 3, upsample: 2, transposed: true }),
  convCase({ batch: 3, length: 1, inputs: 300, outputs: 10, taps: 1 }),
  convCase({ batch: 1, length: 301, inputs: 2, outputs: 8, taps: 2 }),
  convCase({ length: 150, inputs: 9, outputs: 36, taps: 5, stride: 2, transposed: true }),
  ...ACTIVATIONS.slice(1).map((name) => unary(name, [2, 7, 3], (x) => activate(x, name))),
  unary('max pooling', [2, 10, 5], (x) => maxPool(x, 2)),
  unary('upsampling', [2, 5, 6], (x) => upsample(x, 2)),
  ...['mean', 'max'].flatMap((pooling) => [
    unary(`${pooling} over time`, [2, 9, 6], (x) => poolTime(x, pooling)),
    unary(`${pooling} over channels`, [2, 9, 6], (x) => poolChannels(x, pooling)),
  ]),
  // prettier-ignore
  ...[[2, 1, 6], [2, 9, 1]].map((gate) => ({ name: `gate ${gate}`, shapes: [[2, 9, 6], gate], run: gated })),
  ...[1, 6].flatMap((channels) => {
    const shapes = [[2, 45, channels], [channels], [channels]];
    const stored = () => tf.tensor([Array(channels).fill(0.3), Array(channels).fill(1.7)]);
    return [
      { name: `batch norm of ${channels}`, shapes, run: (x, scale, shift) => batchNorm({ x, scale, shift }, 'elu').y },
      {
        name: `batch norm of ${channels} with stored moments`,
        shapes,
        run: (x, scale, shift) => batchNorm({ x, scale, shift, moments: stored() }, 'linear').y,
      },
    ];
  }),
  {
    name: 'blend',
    // prettier-ignore
    shapes: [[2, 9, 4], [2, 9, 1], [2, 9, 4]],
    run: (...inputs) => applyLayer({ kind: 'blend' }, inputs, {}),
  },
  unary('RMS norm', [2, 5, 10], rmsNorm),
  unary('attention over more than a tile', [1, 41, 3 * 16], (qkv) => attention(qkv, 1)),
  unary('attention', [2, 19, 3 * 12], (qkv) => attention(qkv, 2)),
];

export function randomValues(shape, seed) {
  const random = new Random(seed);
  return new Float32Array(tf.util.sizeFromShape(shape)).map(() => 0.5 * random.normal());
}

/** A scalar that depends on every output, each by a different amount. */
export function probe(y) {
  return tf.sum(tf.mul(y, tf.tensor(randomValues(y.shape, 99), y.shape)));
}

/** The output, then the gradient of `probe` with respect to each input, on the current backend. */
export async function outputAndGradients({ shapes, run }) {
  const tensors = tf.tidy(() => {
    const inputs = shapes.map((shape, index) => tf.tensor(randomValues(shape, index), shape));
    return [run(...inputs), ...tf.grads((...given) => probe(run(...given)))(inputs)];
  });
  const values = await Promise.all(tensors.map((tensor) => tensor.data()));
  tf.dispose(tensors);
  return values;
}

/** The largest difference, as a share of the largest expected value. NaN if either holds one. */
export function relativeError(actual, expected, floor = 1e-6) {
  if (actual.length !== expected.length) return Infinity;
  const largest = expected.reduce((most, value) => Math.max(most, Math.abs(value)), floor);
  return expected.reduce((most, value, index) => Math.max(most, Math.abs(value - actual[index])), 0) / largest;
}
