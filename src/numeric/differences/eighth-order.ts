// Derivatives by differences of eighth order on nine equally spaced points (Fornberg 1988), each with an estimate of its
// error. The seventh differences of the same points vanish for a polynomial of degree six, so what is left in them is
// rounding error, the noise of a solver, a kink, or h⁷ f⁽⁷⁾, which is larger than the h⁹ f⁽⁹⁾ that the formula neglects.
import { Matrix } from '../../linalg/matrix.js';
import { maxNorm, withEntry } from '../vectors.js';

interface Stencil {
  /** The points are at first, first + 1, …, first + 8 steps. */
  readonly first: number;
  readonly weights: readonly number[];
  /** Turns a seventh difference into a bound on the noise that `weights` pass on. */
  readonly noiseGain: number;
}

const CENTRAL_WEIGHTS = [1 / 280, -4 / 105, 1 / 5, -4 / 5, 0, 4 / 5, -1 / 5, 4 / 105, -1 / 280];
const FORWARD_WEIGHTS = [-761 / 280, 8, -14, 56 / 3, -35 / 2, 56 / 5, -14 / 3, 8 / 7, -1 / 8];
const SEVENTH_DIFFERENCE = [-1, 7, -21, 35, -35, 21, -7, 1];

/** The one-sided ones serve at the edge of the region where the model has a solution. */
const STENCILS: readonly Stencil[] = [
  { first: -4, weights: CENTRAL_WEIGHTS, noiseGain: 1 / 20 },
  { first: 0, weights: FORWARD_WEIGHTS, noiseGain: 2 },
  { first: -8, weights: FORWARD_WEIGHTS.map((weight) => -weight).reverse(), noiseGain: 2 },
];

const FIRST_STEP = 1e-3;
/** A parameter below this is either as good as zero or in small units, and its effect tells which. */
const NEGLIGIBLE = 1e-7;
/** For one that is as good as zero, the step starts as that of a parameter of this size. */
const USUAL_SIZE = 0.1;
/** It then moves by `RESCALING` at a time, until the values change by a share in this range. */
const USABLE_EFFECT = { least: 1e-9, most: 0.3 };
const RESCALING = 100;
const MOST_RESCALINGS = 10;
/** A step is shortened until the relative error of the differences is below this, or stops falling. */
const SMOOTH = 1e-13;
const MOST_ATTEMPTS = 5;

/** Some numbers that depend on the parameters through `Point`. Their count must not vary. */
export interface Statistic<Point> {
  (point: Point): Float64Array;
  /** A unit for each number, in which they can be compared. Without it they are compared as they are. */
  readonly units?: (point: Point) => Float64Array;
}

export interface Jacobian {
  readonly values: Float64Array;
  /** The largest of the values, in the units of each. */
  readonly largest: Float64Array;
  /** A row for each of `values`, and a column for each parameter. */
  readonly derivatives: Matrix;
  /** Estimates of the absolute errors of `derivatives`. */
  readonly errors: Matrix;
  readonly steps: Float64Array;
  /** For each parameter, the error of the change over one step, as a share of the values. */
  readonly roughness: Float64Array;
}

export interface DifferenceRequest<Point> {
  readonly x: Float64Array;
  readonly centre: Point;
  /** Undefined where there is no solution. */
  pointAt(x: Float64Array): Point | undefined;
  /** A cheap statistic on which the steps are tried. */
  readonly probe: Statistic<Point>;
}

interface ProbedRequest<Point> extends DifferenceRequest<Point> {
  /** The probe at the centre, and what a change in each of its numbers is measured against. */
  readonly probed: Float64Array;
  readonly sizes: Float64Array;
}

interface StencilValues<Point> {
  readonly stencil: Stencil;
  readonly step: number;
  readonly points: readonly Point[];
  readonly roughness: number;
}

/** One Jacobian for each statistic, or the parameter that cannot be moved either way. */
export function differentiate<Point>(
  problem: DifferenceRequest<Point>,
  statistics: readonly Statistic<Point>[],
): Jacobian[] | { immovable: number } {
  const count = problem.x.length;
  const [steps, roughness] = [new Float64Array(count), new Float64Array(count)];
  const jacobians = statistics.map((statistic): Jacobian => {
    const values = statistic(problem.centre);
    const [derivatives, errors] = [new Matrix(values.length, count), new Matrix(values.length, count)];
    return { values, largest: largestOf(statistic, problem.centre, values), derivatives, errors, steps, roughness };
  });
  const probed = problem.probe(problem.centre);
  const sizes = largestOf(problem.probe, problem.centre, probed).map(
    (most, i) => Math.abs(probed[i]) + (1e-3 * most || 1),
  );
  for (let j = 0; j < count; j++) {
    const samples = sampleParameter({ ...problem, probed, sizes }, j);
    if (!samples) return { immovable: j };
    [steps[j], roughness[j]] = [samples.step, samples.roughness];
    jacobians.forEach(({ values, derivatives, errors }, k) => {
      const series = samples.points.map((point) => (point === problem.centre ? values : statistics[k](point)));
      const { change, error } = combine(samples.stencil, series);
      derivatives.column(j).set(change.map((value) => value / samples.step));
      errors.column(j).set(error.map((value) => value / samples.step));
    });
  }
  return jacobians;
}

function largestOf<Point>(statistic: Statistic<Point>, centre: Point, values: Float64Array): Float64Array {
  const units = statistic.units?.(centre) ?? values.map(() => 1);
  const most = maxNorm(values.map((value, i) => value / units[i]));
  return units.map((unit) => unit * most);
}

function firstStep<Point>({ x, pointAt, probe, probed, sizes }: ProbedRequest<Point>, j: number): number {
  const own = FIRST_STEP * Math.abs(x[j]);
  if (Math.abs(x[j]) > NEGLIGIBLE) return own;
  const effectOf = (step: number): number => {
    const point = pointAt(withEntry(x, j, x[j] + step)) ?? pointAt(withEntry(x, j, x[j] - step));
    return point === undefined ? Infinity : maxNorm(probe(point).map((value, i) => (value - probed[i]) / sizes[i]));
  };
  if (own > 0 && effectOf(own) >= USABLE_EFFECT.least) return own;
  const usual = FIRST_STEP * USUAL_SIZE;
  const first = effectOf(usual);
  const grows = first < USABLE_EFFECT.least;
  for (let k = 0, step = usual; k <= MOST_RESCALINGS; k++, step *= grows ? RESCALING : 1 / RESCALING) {
    const effect = k === 0 ? first : effectOf(step);
    if (grows && !(effect <= USABLE_EFFECT.most)) break;
    if (grows ? effect >= RESCALING * USABLE_EFFECT.least : effect <= USABLE_EFFECT.most) return step;
  }
  return usual;
}

function sampleParameter<Point>(problem: ProbedRequest<Point>, j: number): StencilValues<Point> | undefined {
  const first = firstStep(problem, j);
  let best: StencilValues<Point> | undefined;
  for (const stencil of STENCILS) {
    let step = first;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      // With a power of two for the step, the points are equally spaced to the last bit or so.
      const samples = sampleWith(problem, j, stencil, 2 ** Math.round(Math.log2(step)));
      if (samples && best && samples.roughness / samples.step >= best.roughness / best.step) break;
      best = samples ?? best;
      if (samples && samples.roughness <= SMOOTH) break;
      step /= samples ? Math.min(16, 2 * (samples.roughness / SMOOTH) ** (1 / 7)) : 4;
    }
    if (best) return best;
  }
  return undefined;
}

function sampleWith<Point>(
  { x, centre, pointAt, probe, sizes }: ProbedRequest<Point>,
  j: number,
  stencil: Stencil,
  step: number,
): StencilValues<Point> | undefined {
  const points: Point[] = [];
  for (let offset = stencil.first; points.length < stencil.weights.length; offset++) {
    const point = offset === 0 ? centre : pointAt(withEntry(x, j, x[j] + offset * step));
    if (point === undefined) return undefined;
    points.push(point);
  }
  const roughness = maxNorm(combine(stencil, points.map(probe)).error.map((error, i) => error / sizes[i]));
  return Number.isFinite(roughness) ? { stencil, step, points, roughness } : undefined;
}

/** The step times the derivative, and the error of that. */
function combine(
  { first, weights, noiseGain }: Stencil,
  series: readonly Float64Array[],
): { change: Float64Array; error: Float64Array } {
  const centre = series[Math.abs(first)];
  const [change, error] = [new Float64Array(centre.length), new Float64Array(centre.length)];
  for (let i = 0; i < centre.length; i++) {
    let left = 0;
    let right = 0;
    for (let k = 0; k < weights.length; k++) {
      // Taking the centre off first makes a constant's derivative exactly zero.
      const value = series[k][i] - centre[i];
      change[i] += weights[k] * value;
      if (k < SEVENTH_DIFFERENCE.length) left += SEVENTH_DIFFERENCE[k] * value;
      if (k > 0) right += SEVENTH_DIFFERENCE[k - 1] * value;
    }
    error[i] = noiseGain * Math.max(Math.abs(left), Math.abs(right));
  }
  return { change, error };
}
