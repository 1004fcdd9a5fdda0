// Muon (Jordan et al., 2024): momentum whose singular values are all set near one.
import { blend, identity, matMul, matrixQuadratic, nesterov } from '../ops/update.ts';
import { tf } from '../tf.ts';

const MOMENTUM = 0.95;
/** The size of Adam's typical update. Muon's is scaled to it, so that one learning rate serves both. */
const UPDATE_RMS = 0.2;
/** Narrower matrices gain nothing from Muon, and wider ones cost too much. */
const WIDTHS = { least: 8, most: 256 };
/** Jordan's quintic, which pushes every singular value towards one. */
const NEWTON_SCHULZ = { steps: 5, linear: 3.4445, cubic: -4.775, quintic: 2.0315 };

export interface MuonFilter {
  weights: tf.Variable;
  momentum: tf.Variable;
  gradient: tf.Tensor;
}

export function suitsMuon(weights: tf.Tensor): boolean {
  return widthOf(weights) >= WIDTHS.least && widthOf(weights) <= WIDTHS.most;
}

/** `keep` is the share of each weight that decay leaves. */
export function muonUpdate(filters: MuonFilter[], gradientScale: tf.Tensor, learningRate: number, keep: number): void {
  for (const width of new Set(filters.map(({ weights }) => widthOf(weights)))) {
    const group = filters.filter(({ weights }) => widthOf(weights) === width);
    tf.tidy(() => updateGroup(group, gradientScale, learningRate, keep));
  }
}

/** The shorter side of a filter, seen as a matrix with a column for each output. */
function widthOf({ shape, size }: tf.Tensor): number {
  return Math.min(shape.at(-1)!, size / shape.at(-1)!);
}

function updateGroup(group: MuonFilter[], gradientScale: tf.Tensor, learningRate: number, keep: number): void {
  const matrices = group.map(({ momentum, gradient }) =>
    tf.reshape(nesterov(momentum, gradient, gradientScale, MOMENTUM), [1, -1, gradient.shape.at(-1)!]),
  );
  orthogonalised(matrices).forEach((direction, index) => {
    const { weights } = group[index];
    const gain = UPDATE_RMS * Math.sqrt(Math.max(...direction.shape));
    blend(weights, keep, tf.reshape(direction, weights.shape), -learningRate * gain);
  });
}

/**
 * Each [1, rows, columns] matrix with every singular value near one. It iterates on their Gram matrices, which are
 * smaller, and on all of those at once, so the matrices' shorter sides must be equal.
 */
function orthogonalised(matrices: tf.Tensor[]): tf.Tensor[] {
  const { steps, linear, cubic, quintic } = NEWTON_SCHULZ;
  const isTall = ({ shape }: tf.Tensor): boolean => shape[1]! >= shape[2]!;
  const grams = tf.concat(matrices.map((matrix) => matMul(matrix, matrix, isTall(matrix), !isTall(matrix))));
  const squaredNorms = tf.add(tf.sum(tf.mul(grams, identity(grams.shape[1]!)), [1, 2], true), 1e-24);
  let gram = tf.div(grams, squaredNorms);
  let transform: tf.Tensor | undefined;
  for (let step = 1; step <= steps; step++) {
    const polynomial = matrixQuadratic(gram, [linear, cubic, quintic]);
    transform = transform ? matMul(transform, polynomial) : polynomial;
    if (step < steps) gram = matMul(matMul(polynomial, gram), polynomial);
  }
  const transforms = tf.split(tf.mul(transform!, tf.rsqrt(squaredNorms)), matrices.length);
  return matrices.map((matrix, index) =>
    isTall(matrix) ? matMul(matrix, transforms[index]) : matMul(transforms[index], matrix),
  );
}
