import { beforeEach, describe, expect, it } from 'vitest';
import { Random } from '../../signal/random.ts';
import { startBackend } from '../backend.ts';
import { relativeError } from '../testing/cases.ts';
import { tf } from '../tf.ts';
import { Optimiser } from './optimiser.ts';
import { orthonormalRows } from './orthonormal.ts';

function normals(random, shape) {
  return tf.tensor(
    Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => random.normal()),
    shape,
  );
}

/** A symmetric matrix with these eigenvalues, and eigenvectors from tfjs's own QR. */
function withEigenvalues(random, values) {
  const [vectors] = tf.linalg.qr(normals(random, [values.length, values.length]));
  return { vectors, matrix: tf.matMul(tf.mul(vectors, values), vectors, false, true) };
}

/** Σ sizeₖ·uₖ⊗vₖ⊗wₖ, on orthonormal cosines. */
function ofDirections(shape, sizes) {
  const cosine = (count, k) =>
    Array.from({ length: count }, (_, i) => Math.sqrt(2 / count) * Math.cos((Math.PI * (k + 1) * (i + 0.5)) / count));
  const outer = (a, b) => a.flatMap((x) => b.map((y) => x * y));
  return tf.addN(
    sizes.map((size, k) => tf.tensor(shape.map((count) => cosine(count, k)).reduce(outer, [size]), shape)),
  );
}

const falling = (count, last) => Array.from({ length: count }, (_, index) => last ** (index / (count - 1)));

function soapOn(weights) {
  return new Optimiser(new Map([['filter', weights]]), { kind: 'soap', weightDecay: 0, clipNorm: 1e9 });
}

describe.each(['cpu', 'wasm'])('on %s', (backend) => {
  beforeEach(() => startBackend(backend));

  it.each([1, 7, 21, 40])('Gram–Schmidt on %i rows gives what tfjs’s gives', (rows) => {
    const matrix = normals(new Random(rows), [rows, 45]);
    const ours = orthonormalRows(tf.expandDims(matrix)).dataSync();
    expect(relativeError(ours, tf.linalg.gramSchmidt(matrix).dataSync())).toBeLessThan(1e-4);
  });

  it('Gram–Schmidt keeps its right angles when the rows are nearly parallel', () => {
    const { matrix } = withEigenvalues(new Random(1), falling(30, 1e-6));
    const rows = orthonormalRows(tf.expandDims(matrix));
    expect(relativeError(tf.matMul(rows, rows, false, true).dataSync(), tf.eye(30).dataSync())).toBeLessThan(1e-5);
  });

  it('SOAP’s basis becomes the eigenvectors of the gradient’s Gram matrix', () => {
    const { vectors, matrix } = withEigenvalues(new Random(2), [8, 4, 2, 1]);
    const weights = tf.variable(tf.zeros([2, 2, 4]));
    const optimiser = soapOn(weights);
    for (let step = 1; step <= 120; step++)
      tf.tidy(() => optimiser.apply({ [weights.name]: tf.reshape(matrix, weights.shape) }, 0.01, step));
    for (const side of ['filter:basis0', 'filter:basis1']) {
      const overlaps = tf.abs(tf.matMul(tf.squeeze(optimiser.moments.get(side)), vectors));
      expect(relativeError(overlaps.dataSync(), tf.eye(4).dataSync())).toBeLessThan(1e-3);
    }
  });

  // The second has too many taps and inputs to join, so three sides.
  it.each([[[3, 4, 5]], [[12, 54, 3]]])('SOAP steps as far along a weak direction as a strong one, in %j', (shape) => {
    const weights = tf.variable(tf.zeros(shape));
    const optimiser = soapOn(weights);
    // So small that rounding in the other directions stays under Adam's epsilon.
    const gradient = ofDirections(shape, [1e-5, 3e-6]);
    for (let step = 1; step <= 700; step++)
      tf.tidy(() => optimiser.apply({ [weights.name]: gradient }, step === 700 ? 1 : 0, step));
    expect(relativeError(weights.dataSync(), ofDirections(shape, [-1, -1]).dataSync())).toBeLessThan(0.01);
  });

  it('SOAP leaves a filter without a gradient alone, and no tensor behind', () => {
    const weights = tf.variable(tf.ones([3, 4, 5]));
    const before = tf.memory().numTensors;
    const optimiser = soapOn(weights);
    for (let step = 1; step <= 4; step++)
      tf.tidy(() => optimiser.apply({ [weights.name]: tf.zeros(weights.shape) }, 0.01, step));
    optimiser.dispose();
    expect([...weights.dataSync()]).toEqual(Array(60).fill(1));
    expect(tf.memory().numTensors).toBe(before);
  });
});
