// Gram–Schmidt by halves, so that most of its work is matrix products. tf.linalg's takes one vector at a time.
import { matMul } from '../ops/update.ts';
import { tf } from '../tf.ts';

const ROWS_TAKEN_SINGLY = 8;

/** Makes each row of a [1, rows, columns] matrix a unit vector at right angles to those before it. */
export function orthonormalRows(matrix: tf.Tensor): tf.Tensor {
  // Rows that are nearly parallel lose their right angles to rounding. A second pass restores them.
  return tf.tidy(() => byHalves(byHalves(matrix)));
}

function byHalves(matrix: tf.Tensor): tf.Tensor {
  const rows = matrix.shape[1]!;
  if (rows <= ROWS_TAKEN_SINGLY) return singly(matrix);
  return tf.tidy(() => {
    const half = Math.ceil(rows / 2 / ROWS_TAKEN_SINGLY) * ROWS_TAKEN_SINGLY;
    const [top, bottom] = tf.split(matrix, [half, rows - half], 1);
    const done = byHalves(top);
    const rest = tf.sub(bottom, matMul(matMul(bottom, done, false, true), done));
    return tf.concat([done, byHalves(rest)], 1);
  });
}

function singly(matrix: tf.Tensor): tf.Tensor {
  const values = matrix.dataSync<'float32'>().slice();
  const columns = matrix.shape[2]!;
  const done: Float32Array[] = [];
  for (let first = 0; first < values.length; first += columns) {
    const row = values.subarray(first, first + columns);
    for (const earlier of done) {
      const overlap = dot(row, earlier);
      for (let i = 0; i < columns; i++) row[i] -= overlap * earlier[i];
    }
    const length = Math.sqrt(dot(row, row));
    for (let i = 0; i < columns; i++) row[i] /= length;
    done.push(row);
  }
  return tf.tensor(values, matrix.shape);
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
