// The column rank of a Jacobian that is known with error. Each row is divided by its own error, so that the errors make
// a matrix with entries below one, and by Weyl's inequality they move no singular value by more than its norm, about
// √rows. A singular value well above that cannot be zero. The test does not depend on anybody's units.
import { Matrix } from '../../linalg/matrix.js';
import { qrFactor } from '../../linalg/qr.js';
import { singularValues, svd } from '../../linalg/svd.js';
import type { Jacobian } from '../../numeric/differences/eighth-order.js';
import { euclideanNorm, maxNorm } from '../../numeric/vectors.js';
import { subsets } from './subsets.js';

const SAFETY = 10;
/** The least error that a value is taken to have: relative to itself, and relative to the largest value. */
const [OWN_PRECISION, SHARED_PRECISION] = [1e-15, 1e-19];
/** A column that is this many times noisier than the median one is scaled down, so that its noise hides no other. */
const OUTLYING_ROUGHNESS = 100;

/** The user's own thresholds. They can only lower the rank: what is within the error counts as zero anyway. */
export interface Thresholds {
  /** For the singular values. */
  readonly rank?: number;
  /** For the derivatives. */
  readonly derivative?: number;
  /** What is brought to unit size before `rank` applies. */
  readonly normalise?: 'rows' | 'columns';
  /** With it, all smallest dependent sets up to this size are listed, and not only enough to span the null space. */
  readonly largestSubset?: number;
}

/** Parameters that can change together, in the proportions of `direction`, with no effect. None can be left out. */
export interface Dependence {
  readonly members: readonly number[];
  readonly direction: Float64Array;
}

export interface RankVerdict {
  /** As many parameters as the rank, which are identified once the others are fixed. */
  readonly independent: readonly number[];
  readonly withoutEffect: readonly number[];
  readonly dependences: readonly Dependence[];
  /** The smallest singular value of `independent`, as a multiple of the tolerance. */
  readonly margin: number;
}

/** The triangular factor of a scaled Jacobian. Column j is the effect of a change of `units[j]` in parameter j. */
interface RankTest {
  readonly factor: Matrix;
  readonly units: Float64Array;
  readonly tolerance: number;
}

export function judgeRank(jacobian: Jacobian, thresholds: Thresholds = {}): RankVerdict {
  const { derivatives } = jacobian;
  const own = errorTest(jacobian);
  const tests = thresholds.rank === undefined ? [own] : [own, thresholdTest(jacobian, thresholds, thresholds.rank)];
  const isDependent = (set: readonly number[]): boolean => tests.some((test) => marginOf(test, set) <= 1);
  const all = [...jacobian.steps.keys()];
  const withoutEffect = all.filter(
    (j) => isDependent([j]) || maxNorm(derivatives.column(j)) <= (thresholds.derivative ?? 0),
  );
  const effective = all.filter((j) => !withoutEffect.includes(j));
  const { independent, circuits } = findCircuits(effective, isDependent);
  addSmallCircuits(circuits, thresholds.largestSubset ?? 2, isDependent);
  const dependences = circuits.map((members) => {
    const test = tests.find((each) => marginOf(each, members) <= 1) ?? own;
    return { members, direction: nullDirection(test, members) };
  });
  return { independent, withoutEffect, dependences, margin: marginOf(own, independent) };
}

export function unidentified({ withoutEffect, dependences }: RankVerdict): number[] {
  return [...new Set([...withoutEffect, ...dependences.flatMap(({ members }) => members)])].sort((a, b) => a - b);
}

/** R of A = QR, made square: it has the singular values of A for every set of columns. */
export function triangularFactor(a: Matrix): Matrix {
  const factor = new Matrix(a.cols, a.cols);
  if (a.rows > 0) factor.setBlock(0, 0, qrFactor(a).r(true));
  return factor;
}

function errorTest({ values, largest, derivatives, errors, steps, roughness }: Jacobian): RankTest {
  const usual = Math.max(OWN_PRECISION, roughness.slice().sort()[(roughness.length - 1) >> 1]);
  const units = steps.map((step, j) => step * Math.min(1, (OUTLYING_ROUGHNESS * usual) / roughness[j]));
  const least = largest.map((size) => SHARED_PRECISION * size + Number.MIN_VALUE);
  const noise = values.map((value, i) =>
    units.reduce(
      (most, unit, j) => Math.max(most, errors.get(i, j) * unit),
      OWN_PRECISION * Math.abs(value) + least[i],
    ),
  );
  const scaled = Matrix.tabulate(values.length, units.length, (i, j) => (derivatives.get(i, j) * units[j]) / noise[i]);
  return { factor: triangularFactor(scaled), units, tolerance: SAFETY * Math.sqrt(Math.max(1, values.length)) };
}

function thresholdTest(jacobian: Jacobian, { normalise, derivative }: Thresholds, tolerance: number): RankTest {
  const rows = movingRows(jacobian, derivative);
  const kept =
    normalise === 'rows' ? normaliseRows(jacobian.derivatives, rows) : jacobian.derivatives.select(rows, null);
  const units = jacobian.steps.map((_, j) => (normalise === 'columns' ? 1 / (euclideanNorm(kept.column(j)) || 1) : 1));
  const scaled = Matrix.tabulate(kept.rows, kept.cols, (i, j) => kept.get(i, j) * units[j]);
  return { factor: triangularFactor(scaled), units, tolerance };
}

/** The rows in which some derivative is above `threshold`, and far above its error. */
export function movingRows({ values, largest, derivatives, errors, steps }: Jacobian, threshold = 0): number[] {
  const stands = (i: number, j: number): boolean =>
    Math.abs(derivatives.get(i, j)) >
    Math.max(threshold, 1e3 * errors.get(i, j), (OWN_PRECISION * largest[i]) / steps[j]);
  return [...values.keys()].filter((i) => steps.some((_, j) => stands(i, j)));
}

/** The listed rows, each divided by its largest entry. */
export function normaliseRows(a: Matrix, rows: readonly number[]): Matrix {
  const sizes = rows.map((i) => maxNorm(a.row(i)));
  return Matrix.tabulate(rows.length, a.cols, (i, j) => a.get(rows[i], j) / sizes[i]);
}

function marginOf({ factor, tolerance }: RankTest, set: readonly number[]): number {
  return set.length === 0 ? Infinity : singularValues(factor.select(null, set))[set.length - 1] / tolerance;
}

/** Takes the columns in turn. One that depends on those kept so far gives a circuit: itself and the ones it needs. */
function findCircuits(
  columns: readonly number[],
  isDependent: (set: readonly number[]) => boolean,
): { independent: readonly number[]; circuits: number[][] } {
  if (!isDependent(columns)) return { independent: columns, circuits: [] };
  const independent: number[] = [];
  const circuits: number[][] = [];
  for (const column of columns) {
    let set = [...independent, column];
    if (!isDependent(set)) {
      independent.push(column);
      continue;
    }
    for (const member of independent) {
      const smaller = set.filter((each) => each !== member);
      if (isDependent(smaller)) set = smaller;
    }
    circuits.push(set);
  }
  return { independent, circuits };
}

/** Any other circuit lies within the union of those found. */
function addSmallCircuits(
  circuits: number[][],
  largest: number,
  isDependent: (set: readonly number[]) => boolean,
): void {
  if (circuits.length < 2) return;
  const involved = [...new Set(circuits.flat())].sort((a, b) => a - b);
  for (let size = 2; size <= Math.min(largest, involved.length); size++) {
    for (const set of subsets(involved, size)) {
      const isKnown = circuits.some((circuit) => circuit.every((member) => set.includes(member)));
      if (!isKnown && isDependent(set)) circuits.push(set);
    }
  }
}

function nullDirection({ factor, units }: RankTest, members: readonly number[]): Float64Array {
  const { v } = svd(factor.select(null, members));
  const direction = v.column(v.cols - 1).map((weight, k) => weight * units[members[k]]);
  return direction.map((weight) => weight / direction[0]);
}
