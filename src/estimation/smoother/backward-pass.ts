// The disturbance smoother, one observation at a time, with an exact diffuse start (Koopman and Durbin 2000).
//
// Going backwards, r₀ and r₁ weigh the later forecast errors so that  E w(t) = a + W r₀ + U U' r₁.  Then the shocks
// are Q N' r₀ and the measurement errors H r₀; and the model, run forwards from the first period, gives the rest.
import { Matrix } from '../../linalg/matrix.js';
import { dot, multiply, multiplyVector, transposedMultiplyVector } from '../../linalg/products.js';
import type { LinearSystem } from '../filter/system.js';
import type { FilterRecord, ObservationStep } from './forward-pass.js';

/** Expectations given the first periods' data, with a column for each of those periods. */
export interface SmoothedPath {
  /** Rows as in the system. */
  readonly variables: Matrix;
  readonly shocks: Matrix;
  readonly measurementErrors: Matrix;
}

export function smoothBackwards(system: LinearSystem, record: FilterRecord, periods: number): SmoothedPath {
  const { ghx, ghu, states, shockCount, observed } = system;
  const { rows } = record;
  const entries = entriesOf(system, record);
  const shocks = new Matrix(shockCount, periods);
  const weights = new Matrix(observed.length, periods);
  const r0 = new Float64Array(rows.length);
  const r1 = new Float64Array(rows.length);
  const byRow = new Float64Array(ghx.rows);
  const byState = new Float64Array(states.length);
  const sumByRow = (r: Float64Array): Float64Array => {
    byRow.fill(0);
    for (let i = 0; i < rows.length; i++) byRow[rows[i]] += r[i];
    return byRow;
  };
  const stepBack = (r: Float64Array): void => {
    transposedMultiplyVector(ghx, sumByRow(r), byState);
    r.fill(0);
    for (let j = 0; j < states.length; j++) r[entries[states[j]]] = byState[j];
  };

  let diffuse = false;
  for (let t = periods - 1; t >= 0; t--) {
    unwindPeriod(record.steps[t], r0, r1);
    diffuse ||= record.steps[t].some((step) => step.finiteCovariance);
    weights.column(t).set(r0.subarray(0, observed.length));
    multiplyVector(record.shockCovariances[t], transposedMultiplyVector(ghu, sumByRow(r0)), shocks.column(t));
    if (t > 0) stepBack(r0);
    if (t > 0 && diffuse) stepBack(r1);
  }
  const first = firstPeriod(record, r0, r1);
  return {
    variables: runForwards(
      system,
      Float64Array.from(entries, (entry) => first[entry]),
      shocks,
    ),
    shocks,
    measurementErrors: multiply(record.measurementCovariance, weights),
  };
}

/** For each row of the system, the entry of w that holds it without a measurement error. */
export function entriesOf({ ghx }: LinearSystem, { rows }: FilterRecord): Int32Array {
  const entries = new Int32Array(ghx.rows);
  rows.forEach((row, entry) => (entries[row] = entry));
  return entries;
}

/** Takes r₀ and r₁ from after a period's observations to before them. */
export function unwindPeriod(steps: readonly ObservationStep[], r0: Float64Array, r1: Float64Array): void {
  for (let k = steps.length - 1; k >= 0; k--) {
    const { observable: i, root, error, gain, finiteCovariance } = steps[k];
    const explained = dot(gain, r0) / root;
    if (finiteCovariance) {
      const correction = (dot(finiteCovariance, r0) - explained * finiteCovariance[i]) / (root * root);
      r1[i] += (error - dot(gain, r1)) / root - correction;
      r0[i] -= explained;
    } else {
      r0[i] += error / root - explained;
    }
  }
}

function firstPeriod(
  { priors: [{ finite, diffuse }], firstMean }: FilterRecord,
  r0: Float64Array,
  r1: Float64Array,
): Float64Array {
  const fromDiffuse = multiplyVector(diffuse, transposedMultiplyVector(diffuse, r1));
  return multiplyVector(finite, r0).map((value, i) => firstMean[i] + value + fromDiffuse[i]);
}

function runForwards({ ghx, ghu, states }: LinearSystem, first: Float64Array, shocks: Matrix): Matrix {
  const path = multiply(ghu.columnView(0, shocks.rows), shocks);
  const { rows: n, data } = path;
  const state = new Float64Array(states.length);
  const carried = new Float64Array(n);
  data.set(first);
  for (let t = 1; t < path.cols; t++) {
    for (let j = 0; j < states.length; j++) state[j] = data[states[j] + (t - 1) * n];
    multiplyVector(ghx, state, carried);
    for (let i = 0; i < n; i++) data[i + t * n] += carried[i];
  }
  return path;
}
