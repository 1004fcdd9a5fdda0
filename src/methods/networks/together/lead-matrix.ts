// Small square matrices with a row and a column for each lead.

export type LeadMatrix = number[][];

export function leadMatrix(size: number, entry: (row: number, column: number) => number): LeadMatrix {
  const matrix: LeadMatrix = [];
  for (let row = 0; row < size; row++) {
    const entries: number[] = [];
    for (let column = 0; column < size; column++) entries.push(entry(row, column));
    matrix.push(entries);
  }
  return matrix;
}

/** The mean product of each pair of leads, over one sample in `step`. No mean is removed. */
export function covariance(leads: Float32Array[], step = 1): LeadMatrix {
  const lower = leadMatrix(leads.length, (row, column) => {
    if (column > row) return 0;
    const [a, b] = [leads[row], leads[column]];
    let sum = 0;
    for (let i = 0; i < a.length; i += step) sum += a[i] * b[i];
    return sum / Math.ceil(a.length / step);
  });
  return leadMatrix(leads.length, (row, column) => lower[Math.max(row, column)][Math.min(row, column)]);
}

/** Gauss–Jordan elimination, which needs no pivoting for a positive definite matrix. */
export function inverse(matrix: LeadMatrix): LeadMatrix {
  const result = matrix.map((row) => row.slice());
  for (let pivot = 0; pivot < result.length; pivot++) {
    const pivotRow = result[pivot];
    const scale = 1 / pivotRow[pivot];
    pivotRow[pivot] = 1;
    for (let i = 0; i < pivotRow.length; i++) pivotRow[i] *= scale;
    for (const row of result) {
      if (row === pivotRow) continue;
      const factor = row[pivot];
      row[pivot] = 0;
      for (let i = 0; i < row.length; i++) row[i] -= factor * pivotRow[i];
    }
  }
  return result;
}

export function product(a: LeadMatrix, b: LeadMatrix): LeadMatrix {
  return leadMatrix(a.length, (row, column) => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[row][i] * b[i][column];
    return sum;
  });
}

export function silentLeads(like: Float32Array[], count = like.length): Float32Array[] {
  return Array.from({ length: count }, () => new Float32Array(like[0].length));
}

/** Adds a row's weighted sum of the leads to each of `sums`, and gives those back. */
export function mixLeads(
  weights: LeadMatrix,
  leads: Float32Array[],
  sums = silentLeads(leads, weights.length),
): Float32Array[] {
  for (const [index, sum] of sums.entries()) {
    let first = 0;
    // Several leads at a time are over twice as quick as one.
    for (; first + 2 < leads.length; first += 4) {
      const [a, b, c, d = a] = leads.slice(first);
      const [ofA, ofB, ofC, ofD = 0] = weights[index].slice(first);
      for (let i = 0; i < sum.length; i++) sum[i] += ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
    }
    if (first >= leads.length) continue;
    const [a, b = a] = leads.slice(first);
    const [ofA, ofB = 0] = weights[index].slice(first);
    for (let i = 0; i < sum.length; i++) sum[i] += ofA * a[i] + ofB * b[i];
  }
  return sums;
}
