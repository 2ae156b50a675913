/** Which variables have a unit root. It is judged in the model's natural units, and the shocks' sizes play no part. */
import type { Matrix } from '../linalg/matrix.js';
import { multiply, transposedMultiply } from '../linalg/products.js';
import { scaledBy } from '../linalg/scaling.js';
import { schur } from '../linalg/schur.js';
import type { EigenvalueSelector } from '../linalg/spectrum.js';
import { maxNorm } from '../numeric/vectors.js';
import { plainUnits } from '../pipeline/natural-units.js';
import type { ObservedSystem, StateSpace } from '../pipeline/state-space.js';
import { observeScaled } from './movement.js';

export interface UnitRootTest {
  /** A root of greater modulus is a unit root: 2 - `qz_criterium`. */
  readonly bound: number;
  /** A variable is stationary when its loadings on the unit roots are below this: `schur_vec_tol`. */
  readonly loadingTolerance: number;
}

export const DEFAULT_UNIT_ROOT_TEST: UnitRootTest = { bound: 1 - 1e-6, loadingTolerance: 1e-11 };

/** A root that misses the unit circle by δ gives differences a loading of the order of δ, which does not count. */
const LEAK = { leastDistance: 1e-13, factor: 1e6, most: 1e-6 };

/** Whether a unit root at some frequency in [0, π] is looked at. */
export type FrequencyTest = (frequency: number) => boolean;

function unitRoots({ bound }: UnitRootTest, counts: FrequencyTest = () => true): EigenvalueSelector {
  return (re, im) => Math.hypot(re, im) > bound && counts(Math.abs(Math.atan2(im, re)));
}

/** The states' part that is free of unit roots. It is all that a stationary variable depends on. */
export function withoutUnitRoots(system: ObservedSystem, test: UnitRootTest, counts?: FrequencyTest): ObservedSystem {
  const { a, b, c, d } = system;
  const { u, selectedCount } = schur(a, unitRoots(test, counts));
  if (selectedCount === 0) return system;
  const rest = u.columnView(selectedCount, a.rows - selectedCount);
  return { a: transposedMultiply(rest, multiply(a, rest)), b: transposedMultiply(rest, b), c: multiply(c, rest), d };
}

export function stationaryVariables(
  space: StateSpace,
  variables: readonly number[],
  test: UnitRootTest,
  counts?: FrequencyTest,
): boolean[] {
  const { factors } = space.units ?? plainUnits(space.c.rows);
  const { a, c } = observeScaled(space, variables, factors);
  const rowFactors = variables.map((variable) => 1 / factors[variable]);
  const { u, selectedCount, re, im } = schur(a, unitRoots(test, counts));
  const distance = maxNorm(re.subarray(0, selectedCount).map((x, k) => Math.hypot(x, im[k]) - 1));
  const leak = distance > LEAK.leastDistance ? Math.min(LEAK.factor * distance, LEAK.most) : 0;
  const tolerance = Math.max(test.loadingTolerance, leak);
  return stationaryRows(scaledBy(c, rowFactors, null), u.columnView(0, selectedCount), tolerance);
}

/** Which rows of C have no loading on the unit roots. Rounding error grows with a row, and so does the tolerance. */
function stationaryRows(c: Matrix, unitRootVectors: Matrix, tolerance: number): boolean[] {
  const loadings = multiply(c, unitRootVectors);
  return Array.from({ length: c.rows }, (_, i) => {
    const size = c.row(i).reduce((sum, entry) => sum + Math.abs(entry), 0);
    return loadings.row(i).every((loading) => Math.abs(loading) < tolerance * Math.max(1, size));
  });
}
