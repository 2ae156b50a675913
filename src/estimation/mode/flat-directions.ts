// The directions in which a Hessian is singular up to its own error. It is first scaled to a unit diagonal, so that the
// parameters' units do not matter. A small eigenvalue is then believed only if the density itself bears it out.
import { Matrix } from '../../linalg/matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { addScaled, maxNorm, withEntry } from '../../numeric/vectors.js';

/**
 * The second derivative of minus the log density along `direction`, where the Hessian claims `claimed`, while the point
 * is free to move along `others`. Zero if rounding hides it, and NaN if it cannot be measured.
 */
export type CurvatureGauge = (direction: Float64Array, claimed: number, others: readonly Float64Array[]) => number;

export interface Flatness {
  /** For each direction in which the density is flat, rises, or could not be measured: the parameters that move. */
  readonly directions: readonly (readonly number[])[];
  /** Whether the density plainly rises in one of them. */
  readonly rises: boolean;
  /** Of each parameter, while the point stays put along those directions. */
  readonly variances: Float64Array;
}

/** An eigenvalue below this is within the error of finite differences, whatever the gauge says. */
const FLAT = 1e-7;
/** One below this may be off by its own size, and must agree with the gauge within a factor of two. */
const DOUBTFUL = 1e-4;
/** One below this in size may come from a point that lies a little beside a curved ridge. */
const WEAK = 1e-3;
/** Above `DOUBTFUL` the gauge need find only this share of the claim, since a mode file's Hessian may be a rough one. */
const LEAST_CONFIRMED = 0.03;
/** A parameter is named if it moves by this share of the largest move, in standard errors with all else held fixed. */
const LEAST_MOVE = { flat: 0.01, rising: 0.3 };

export function findFlatness(hessian: Matrix, gauge: CurvatureGauge = () => NaN): Flatness {
  const zeros = new Float64Array(hessian.rows);
  const units = hessian.diagonal().map((entry) => 1 / Math.sqrt(entry));
  // Along an axis only the size is checked: a mode file's Hessian may belong to a density that bends otherwise.
  const isCurved = (i: number): boolean =>
    hessian.get(i, i) > 0 &&
    hessian.column(i).every(Number.isFinite) &&
    !isRefuted(1, Math.abs(gauge(withEntry(zeros, i, units[i]), 1, [])));
  const curved = [...units.keys()].filter(isCurved);
  const { values, vectors } = symmetricEigen(
    Matrix.tabulate(curved.length, curved.length, (i, j) => {
      const [row, column] = [curved[i], curved[j]];
      return units[row] * units[column] * hessian.get(row, column);
    }),
  );

  // Each firm direction is one standard error long.
  const [firm, flat, rising]: Float64Array[][] = [[], [], []];
  for (let k = values.length - 1; k >= 0; k--) {
    const [value, vector] = [values[k], vectors.column(k)];
    const direction = zeros.slice();
    curved.forEach((parameter, i) => (direction[parameter] = vector[i] * units[parameter]));
    if (value >= WEAK || (value > FLAT && !isRefuted(value, gauge(direction, value, firm))))
      firm.push(direction.map((entry) => entry / Math.sqrt(value)));
    else (value < -WEAK ? rising : flat).push(vector);
  }
  const moving = (vector: Float64Array, least: number): number[] =>
    curved.filter((_, i) => Math.abs(vector[i]) >= least * maxNorm(vector));
  const directions = [
    ...[...units.keys()].filter((i) => !curved.includes(i)).map((i) => [i]),
    ...separated(flat).map((vector) => moving(vector, LEAST_MOVE.flat)),
    ...rising.map((vector) => moving(vector, LEAST_MOVE.rising)),
  ];
  return {
    directions: directions.sort((a, b) => a[0] - b[0]),
    rises: rising.length > 0 || hessian.diagonal().some((entry) => entry < 0),
    variances: zeros.map((_, i) => firm.reduce((sum, direction) => sum + direction[i] ** 2, 0)),
  };
}

function isRefuted(claimed: number, measured: number): boolean {
  return claimed < DOUBTFUL ? measured < claimed / 2 || measured > 2 * claimed : measured < LEAST_CONFIRMED * claimed;
}

/** Eigenvectors mix unrelated ridges. Gauss-Jordan elimination gives a basis in which each has its own vector. */
function separated(vectors: readonly Float64Array[]): Float64Array[] {
  const basis = [...vectors];
  for (let k = 0; k < basis.length; k++) {
    const [own, largest] = [basis[k], maxNorm(basis[k])];
    const pivot = own.findIndex((entry) => Math.abs(entry) === largest);
    basis.forEach((other, j) => {
      if (j !== k) basis[j] = addScaled(other, own, -other[pivot] / own[pivot]);
    });
  }
  return basis;
}
