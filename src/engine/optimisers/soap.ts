// SOAP (Vyas et al., 2024): Adam, run in the eigenbasis of each side of a filter's gradient. Neighbouring samples of an
// ECG are much alike, so a few directions dwarf the rest; in that basis each gets a step size of its own.
// It departs from the paper in carrying both moments into each new basis, so that it need not sort the eigenvectors.
// It reads tensors back, so it is for long runs on a CPU and not for the page's fine-tuning.
import type { AdamState, AdamStep } from '../ops/fused.ts';
import { adamUpdate, blend, identity, matMul } from '../ops/update.ts';
import { tf } from '../tf.ts';
import { orthonormalRows } from './orthonormal.ts';

/** Taps and input channels count as one side up to this size. That learns faster, but costs the size cubed. */
const LARGEST_JOINED_SIDE = 640;
/** Turning a larger filter would take far longer than computing its gradient. */
const LARGEST_FILTER = 2 ** 20;
const GRAM_KEEP = 0.99;
const STEPS_PER_BASIS = 40;
/** As a share of the trace. It keeps the basis whole while the gradients span only part of it. */
const DAMPING = 1e-6;

interface Side {
  size: number;
  /** A running sum of the gradient times itself, over the other sides. */
  gram: tf.Variable;
  /** Its rows tend to the eigenvectors of `gram`. */
  basis: tf.Variable;
}

export function suitsSoap({ rank, size }: tf.Tensor): boolean {
  return rank === 3 && size <= LARGEST_FILTER;
}

/** One filter's bases. */
export class Soap {
  private readonly sides: Side[];
  /** Adam's step, before it is turned back. */
  private readonly change: tf.Variable;

  constructor([taps, inputs, outputs]: number[], addMoment: (role: string, start?: tf.Tensor) => tf.Variable) {
    const sizes = taps * inputs <= LARGEST_JOINED_SIDE ? [taps * inputs, outputs] : [taps, inputs, outputs];
    this.change = addMoment('change');
    this.sides = sizes
      .filter((size) => size > 1)
      .map((size, index) => ({
        size,
        gram: addMoment(`gram${index}`, tf.zeros([1, size, size])),
        basis: addMoment(`basis${index}`, identity(size)),
      }));
  }

  /** The moments in `state` are held in the eigenbasis. */
  update(state: AdamState, gradient: tf.Tensor, adam: AdamStep, step: number): void {
    let turning = gradient;
    for (const { size, gram, basis } of this.sides) {
      const rows = tf.reshape(turning, [1, size, -1]);
      blend(gram, GRAM_KEEP, matMul(rows, rows, false, true), 1);
      turning = matMul(rows, basis, true, true);
    }
    adamUpdate({ ...state, weights: this.change }, tf.reshape(turning, gradient.shape), { ...adam, keep: 0 });
    const bases = this.sides.map(({ basis }) => basis);
    blend(state.weights, adam.keep, turned(this.change, bases), 1);
    const isEarlyPowerOfTwo = step < STEPS_PER_BASIS && Number.isInteger(Math.log2(step));
    if (isEarlyPowerOfTwo || step % STEPS_PER_BASIS === 0) this.improveBases(state);
  }

  /** One round of orthogonal iteration. */
  private improveBases({ first, second }: AdamState): void {
    const turns = this.sides.map(({ size, gram, basis }) => {
      const trace = tf.add(tf.sum(tf.mul(gram, identity(size))), 1e-30);
      const improved = orthonormalRows(tf.add(tf.div(matMul(basis, gram), trace), tf.mul(basis, DAMPING)));
      const turn = matMul(basis, improved, false, true);
      blend(basis, 0, improved, 1);
      return turn;
    });
    const shares = turns.map((turn) => tf.mul(turn, turn));
    blend(first, 0, turned(first, turns), 1);
    blend(second, 0, turned(second, shares), 1);
  }
}

/** Multiplies each side by its matrix. A product moves its side to the end, so the last restores their order. */
function turned(filter: tf.Tensor, matrices: tf.Tensor[]): tf.Tensor {
  const product = matrices.reduce(
    (x, matrix) => matMul(tf.reshape(x, [1, matrix.shape[1]!, -1]), matrix, true),
    filter,
  );
  return tf.reshape(product, filter.shape);
}
