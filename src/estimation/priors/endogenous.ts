/**
 * The endogenous prior of Christiano, Trabandt and Walentin (2011): the large-sample likelihood of the observed
 * variances F̂, given the model's F(θ),
 *
 *     F̂ ~ N(F(θ), Ŝ / T),    Ŝ = C₀ + ⅔ (C₁ + C₁') + ⅓ (C₂ + C₂'),
 *
 * where Cₖ is the k-th autocovariance of the squared, demeaned observations, with the divisor T - k.
 */
import { InputError } from '../../diagnostics/errors.js';
import { cholesky, choleskyLogDeterminant } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { solveLower } from '../../linalg/triangular.js';
import { demeaned, meanOf, meanProduct } from '../../numeric/statistics.js';
import type { Sample } from '../likelihood/sample.js';

const LAGS = 2;

export class EndogenousPrior {
  private readonly observed: Float64Array;
  /** Of Ŝ / T. */
  private readonly factor: Matrix;

  constructor({ observables, periodCount, values }: Sample) {
    if (values.some(Number.isNaN)) throw new InputError('endogenous_prior needs data with no missing values');
    const data = new Matrix(observables.length, periodCount, values);
    const squares = observables.map((_, i) => demeaned(data.row(i)).map((value) => value * value));
    this.observed = Float64Array.from(squares, meanOf);
    const centred = squares.map((each) => demeaned(each));
    const entry = (i: number, j: number): number => longRunCovariance(centred[i], centred[j]) / periodCount;
    const factor = cholesky(Matrix.tabulate(squares.length, squares.length, entry));
    if (!factor) throw new InputError('endogenous_prior: the squares of the observed series are collinear');
    this.factor = factor;
  }

  /** `variances` are the model's, of the observables with their measurement errors. */
  logDensity(variances: Float64Array): number {
    const gaps = variances.map((variance, i) => variance - this.observed[i]);
    const distance = solveLower(this.factor, new Matrix(gaps.length, 1, gaps)).data.reduce((sum, z) => sum + z * z, 0);
    return -0.5 * (gaps.length * Math.log(2 * Math.PI) + choleskyLogDeterminant(this.factor) + distance);
  }
}

/** An entry of Ŝ. */
function longRunCovariance(x: Float64Array, y: Float64Array): number {
  let sum = meanProduct(x, y, 0);
  for (let lag = 1; lag <= LAGS; lag++)
    sum += (1 - lag / (LAGS + 1)) * (meanProduct(x, y, lag) + meanProduct(y, x, lag));
  return sum;
}
