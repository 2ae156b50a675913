import { choleskySemidefiniteInto } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';

/** Where the estimated entries of one covariance matrix are in the parameter vector. */
export interface EstimatedEntry {
  readonly position: number;
  /** One index for a standard deviation, two for a correlation. */
  readonly indices: readonly number[];
}

/**
 * Builds a covariance matrix from a parameter vector. An off-diagonal entry that is not estimated keeps its
 * correlation where one was calibrated, and its covariance otherwise.
 */
export class CovarianceMap {
  readonly covariance: Matrix;
  readonly correlation: Matrix;
  private readonly deviations: readonly EstimatedEntry[];
  private readonly correlations: readonly EstimatedEntry[];
  /** The pairs (i, j), i > j, that follow the standard deviations. */
  private readonly scaledPairs: [number, number][] = [];
  /** Absent where an update cannot make the matrix indefinite. */
  private readonly factor: Matrix | undefined;

  constructor(covariance: Matrix, correlation: Matrix, entries: readonly EstimatedEntry[]) {
    this.covariance = covariance.clone();
    this.correlation = correlation.clone();
    this.deviations = entries.filter(({ indices }) => indices.length === 1);
    this.correlations = entries.filter(({ indices }) => indices.length === 2);
    const isEstimated = (i: number, j: number): boolean =>
      this.correlations.some(({ indices }) => indices.includes(i) && indices.includes(j));
    let isDiagonal = true;
    for (let i = 0; i < covariance.rows && entries.length > 0; i++) {
      for (let j = 0; j < i; j++) {
        const isScaled = correlation.get(i, j) !== 0 || isEstimated(i, j);
        if (isScaled) this.scaledPairs.push([i, j]);
        if (isScaled || covariance.get(i, j) !== 0) isDiagonal = false;
      }
    }
    this.factor = isDiagonal ? undefined : new Matrix(covariance.rows, covariance.rows);
  }

  /** False if the result is no covariance matrix. */
  update(x: Float64Array): boolean {
    const { covariance, correlation, deviations, correlations, scaledPairs } = this;
    for (let k = 0; k < deviations.length; k++) {
      const { position, indices } = deviations[k];
      covariance.set(indices[0], indices[0], x[position] * x[position]);
    }
    for (let k = 0; k < correlations.length; k++) {
      const { position, indices } = correlations[k];
      setSymmetric(correlation, indices[0], indices[1], x[position]);
    }
    for (let k = 0; k < scaledPairs.length; k++) {
      const i = scaledPairs[k][0];
      const j = scaledPairs[k][1];
      setSymmetric(covariance, i, j, correlation.get(i, j) * Math.sqrt(covariance.get(i, i) * covariance.get(j, j)));
    }
    return !this.factor || choleskySemidefiniteInto(covariance, this.factor);
  }

  /** The chain rule for the last `update`: from `slopes`, the derivatives by entry of Σ, to those by entry of `x`. */
  pullBack(x: Float64Array, slopes: Matrix, gradient: Float64Array): void {
    const { covariance, deviations, correlations, scaledPairs } = this;
    for (const { position, indices } of deviations) {
      const i = indices[0];
      let sum = 2 * x[position] * slopes.get(i, i);
      for (const pair of scaledPairs) {
        if (pair[0] !== i && pair[1] !== i) continue;
        const j = pair[0] + pair[1] - i;
        const scale = Math.sign(x[position]) * Math.sqrt(covariance.get(j, j));
        sum += (slopes.get(i, j) + slopes.get(j, i)) * this.correlation.get(i, j) * scale;
      }
      gradient[position] = sum;
    }
    for (const { position, indices } of correlations) {
      const i = indices[0];
      const j = indices[1];
      gradient[position] =
        (slopes.get(i, j) + slopes.get(j, i)) * Math.sqrt(covariance.get(i, i) * covariance.get(j, j));
    }
  }
}

function setSymmetric(matrix: Matrix, i: number, j: number, value: number): void {
  matrix.set(i, j, value);
  matrix.set(j, i, value);
}
