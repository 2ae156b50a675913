// The covariance of w(t) given all the data (Durbin and Koopman 2012, sections 5.3 and 6.4), with P∞ = U U':
//
//     V = W - W N₀ W - P∞ N₁ W - W N₁ P∞ - P∞ N₂ P∞.
//
// An observation of entry i carries each N back through L₀ = I - K₀ eᵢ' and, if it is diffuse, L₁ = -K₁ eᵢ'.
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, dot, multiply, multiplyTransposed, multiplyVector, subtract } from '../../linalg/products.js';
import type { LinearSystem } from '../filter/system.js';
import { entriesOf } from './backward-pass.js';
import type { FilterRecord, Prediction, ObservationStep } from './forward-pass.js';

/** One matrix for each period. The record must hold every prior. */
export function smoothedCovariances(system: LinearSystem, record: FilterRecord): Matrix[] {
  const size = record.rows.length;
  const entries = entriesOf(system, record);
  const transposed = new Matrix(size, size);
  system.states.forEach((state, j) =>
    record.rows.forEach((row, i) => transposed.set(entries[state], i, system.ghx.get(row, j))),
  );

  let n = [new Matrix(size, size)];
  const covariances: Matrix[] = [];
  for (let t = record.steps.length - 1; t >= 0; t--) {
    for (const step of record.steps[t].toReversed()) {
      if (step.finiteCovariance && n.length === 1) n.push(new Matrix(size, size), new Matrix(size, size));
      unwind(step, n);
    }
    covariances.push(covarianceGiven(record.priors[t], n));
    n = n.map((each) => congruence(transposed, each));
  }
  return covariances.reverse();
}

function covarianceGiven({ finite, diffuse }: Prediction, [n0, n1, n2]: Matrix[]): Matrix {
  const regular = subtract(finite, congruence(finite, n0));
  if (!n1) return regular;
  const infinite = multiplyTransposed(diffuse, diffuse);
  const cross = multiply(multiply(infinite, n1), finite);
  return subtract(regular, add(add(cross, cross.transpose()), congruence(infinite, n2)));
}

function unwind({ observable: i, root, gain, finiteCovariance }: ObservationStep, n: Matrix[]): void {
  const variance = root * root;
  const k0 = gain.map((entry) => entry / root);
  if (!finiteCovariance) {
    n.forEach((each, order) => carryBack(each, i, k0, order === 0 ? 1 / variance : 0));
    return;
  }
  const k1 = finiteCovariance.map((entry, j) => (entry - k0[j] * finiteCovariance[i]) / variance);
  const [n0k1, n1k1] = [multiplyVector(n[0], k1), multiplyVector(n[1], k1)];
  carryBack(n[0], i, k0, 0);
  carryBack(n[1], i, k0, 1 / variance + 2 * dot(k0, n0k1));
  subtractCross(n[1], i, n0k1);
  carryBack(n[2], i, k0, -finiteCovariance[i] / variance ** 2 + 2 * dot(k0, n1k1) + dot(k1, n0k1));
  subtractCross(n[2], i, n1k1);
}

/** N = L₀' N L₀ + extra eᵢ eᵢ' */
function carryBack(n: Matrix, i: number, k0: Float64Array, extra: number): void {
  const product = multiplyVector(n, k0);
  subtractCross(n, i, product);
  n.set(i, i, n.get(i, i) + dot(k0, product) + extra);
}

/** N -= x eᵢ' + eᵢ x' */
function subtractCross(n: Matrix, i: number, x: Float64Array): void {
  x.forEach((entry, j) => {
    n.set(i, j, n.get(i, j) - entry);
    n.set(j, i, n.get(j, i) - entry);
  });
}
