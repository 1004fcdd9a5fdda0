import { beforeEach, describe, expect, it } from 'vitest';
import { startBackend } from '../backend.ts';
import { Optimiser } from './optimiser.ts';
import { relativeError } from '../testing/cases.ts';
import { tf } from '../tf.ts';

const RATE = 0.01;

/** Gives the weights after each step. A step is a list with a gradient for each weight. */
function optimise(options, shapes, start, steps) {
  const variables = shapes.map((shape) => tf.variable(tf.fill(shape, start)));
  const named = new Map(variables.map((variable, index) => [`w${index}`, variable]));
  const optimiser = new Optimiser(named, { weightDecay: 0, clipNorm: 1e9, ...options });
  const history = steps.map((gradients, index) => {
    tf.tidy(() => {
      const entries = variables.map(({ name, shape }, which) => [name, tf.tensor(gradients[which], shape)]);
      optimiser.apply(Object.fromEntries(entries), RATE, index + 1);
    });
    return variables.map((variable) => [...variable.dataSync()]);
  });
  optimiser.dispose();
  tf.dispose(variables);
  return history;
}

/** Σ valueₖ·uₖ·vₖᵀ, on orthonormal cosine bases, so that the values are its singular values. */
function withSingularValues(rows, columns, values) {
  const basis = (size, k, i) => Math.sqrt((k ? 2 : 1) / size) * Math.cos((Math.PI * k * (i + 0.5)) / size);
  return Array.from({ length: rows * columns }, (_, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    return values.reduce((sum, value, k) => sum + value * basis(rows, k, row) * basis(columns, 7 - k, column), 0);
  });
}

/** What Jordan's five steps make of each singular value. */
function afterNewtonSchulz(values) {
  const quintic = (s) => 3.4445 * s - 4.775 * s ** 3 + 2.0315 * s ** 5;
  return values.map((value) => [1, 2, 3, 4, 5].reduce(quintic, value / Math.hypot(...values)));
}

describe.each(['cpu', 'wasm'])('the optimiser on %s', (backend) => {
  beforeEach(() => startBackend(backend));

  it('takes Adam’s first step against the gradient’s sign, whatever its size', () => {
    const [[weights]] = optimise({ kind: 'adam' }, [[4]], 0, [[[3, -0.002, 500, 0]]]);
    expect(relativeError(weights, [-RATE, RATE, -RATE, 0])).toBeLessThan(1e-4);
  });

  it('takes Adam’s second step by the corrected moments of the clipped gradients', () => {
    const [, [weights]] = optimise({ kind: 'adam', clipNorm: 1 }, [[2]], 0, [[[30, 40]], [[-0.3, 0.1]]]);
    const expected = [
      [0.6, -0.3],
      [0.8, 0.1],
    ].map(([a, b]) => -RATE * (1 + (0.9 * a + b) / 1.9 / Math.sqrt((0.99 * a * a + b * b) / 1.99)));
    expect(relativeError(weights, expected)).toBeLessThan(1e-5);
  });

  it('decays filters, also those whose gradient is zero, but not biases', () => {
    const shapes = [[1, 8, 8], [1, 1, 2], [2]];
    const [weights] = optimise({ kind: 'muon', weightDecay: 0.5 }, shapes, 2, [[Array(64).fill(0), [0, 0], [0, 0]]]);
    expect(relativeError(weights.flat(), [...Array(66).fill(1.99), 2, 2])).toBeLessThan(1e-6);
  });

  it('gives Muon’s update the gradient’s singular vectors, and singular values near one', () => {
    const values = [9, 5, 3, 2, 1, 0.5, 0.2, 0.1];
    // Tall, wide and square, of one width and very different sizes, so that they are iterated on together.
    const sizes = [
      [30, 8, 1],
      [8, 21, 1e-4],
      [8, 8, 50],
    ];
    const gradients = sizes.map(([rows, columns, gain]) =>
      withSingularValues(rows, columns, values).map((v) => v * gain),
    );
    const shapes = sizes.map(([rows, columns]) => [1, rows, columns]);
    const [weights] = optimise({ kind: 'muon' }, shapes, 0, [gradients]);
    const flattened = afterNewtonSchulz(values);
    for (const value of flattened) expect(Math.abs(value - 1)).toBeLessThan(0.35);
    sizes.forEach(([rows, columns], index) => {
      const step = -RATE * 0.2 * Math.sqrt(Math.max(rows, columns));
      const expected = withSingularValues(rows, columns, flattened).map((value) => value * step);
      expect(relativeError(weights[index], expected)).toBeLessThan(2e-3);
    });
  });

  it('takes Muon’s second step along Nesterov’s momentum', () => {
    const [first, second] = [
      [4, 3, 2, 1, 1, 1, 1, 1],
      [1, 1, 1, 1, 1, 2, 3, 4],
    ];
    const steps = [first, second].map((values) => [withSingularValues(16, 8, values)]);
    const [[before], [after]] = optimise({ kind: 'muon' }, [[2, 8, 8]], 0, steps);
    const ahead = afterNewtonSchulz(first.map((value, k) => 0.95 ** 2 * value + 1.95 * second[k]));
    const expected = withSingularValues(16, 8, ahead).map((value, index) => before[index] - RATE * 0.2 * 4 * value);
    expect(relativeError(after, expected)).toBeLessThan(1e-3);
  });
});
