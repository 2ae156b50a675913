// Small residuals do not make a steady state: marginal utilities are small wherever consumption is large, and 1/c
// vanishes as c runs off to infinity. So a point is judged by where Newton's method goes from it.
import type { Model } from '../../model/model.js';
import { ModelPoint } from '../../model/point.js';
import { maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, accuracyOf } from '../accuracy.js';
import { NaturalScales } from '../natural-scales.js';
import { ExactNewton } from './exact-newton.js';

/** Enough for a double root, where each step only halves the error. */
const MOST_STEPS = 40;

/** A point that is off by this share is no steady state, however small its residuals. */
export const GROSS_ERROR = 1e-2;

const examinations = new WeakMap<Model, Examination>();

/** One for each model. Its members hold until the next `examine`. */
export function examinationOf(model: Model): Examination {
  if (!examinations.has(model)) examinations.set(model, new Examination(model));
  return examinations.get(model)!;
}

/**
 * A steady state with zeros for the variables that are only rounding error, such as a balance of trade that is the
 * difference of equal amounts. The next examination overwrites it.
 */
export function levelsWithoutNoise(model: Model, point: ModelPoint): Float64Array {
  const { isSettled, error, reference } = examinationOf(model).examine(point);
  const levels = reference.current;
  const isNear = isSettled && error <= GROSS_ERROR;
  for (let i = 0; i < levels.length; i++) if (levels[i] !== 0 || !isNear) levels[i] = point.current[i];
  return levels;
}

/** Allocates nothing after construction. */
export class Examination {
  /** Whether Newton's method ends at a point where the equations hold but for rounding. */
  isSettled = false;
  /** That point, or else the end of its first step. Variables that are only noise are zero in it. */
  readonly reference: ModelPoint;
  /** Of the equations and variables at `reference`. */
  readonly scales: NaturalScales;
  /** For each equation, its residual as a share of its size; and the largest of them. */
  readonly shares: Float64Array;
  residual = 0;
  /** The largest residual in the model's own units. */
  absoluteResidual = 0;
  /** How far the worst variable is from where Newton's method takes it, as a share of its size. */
  error = 0;
  /** How far rounding can move the worst variable of `reference`, as a share of its size. */
  uncertainty = 0;
  /** A variable of `reference` that is at infinity as far as rounding can tell, or -1. */
  lost = -1;
  /** Whether every derivative is finite at `reference`. */
  isSmooth = false;
  private readonly newton: ExactNewton;
  private readonly trial: ModelPoint;

  constructor(model: Model) {
    const { rows, columns } = model.static.derivatives(1);
    this.newton = new ExactNewton(model);
    this.reference = new ModelPoint(model);
    this.trial = new ModelPoint(model);
    this.scales = new NaturalScales(model.variableCount, model.static.equations.length, rows, columns);
    this.shares = new Float64Array(model.static.equations.length);
  }

  examine(point: ModelPoint): this {
    const { newton, reference, scales, shares } = this;
    const [y, settled] = [point.current, reference.current];
    reference.values.set(point.values);
    this.isSettled = newton.settle(reference, MOST_STEPS);
    for (let j = 0; !this.isSettled && j < y.length; j++) settled[j] = y[j] + newton.firstStep[j];
    newton.measureNoise(reference);
    newton.removeNoise(reference);
    this.lost = newton.findLost(reference);
    // A first step may leave the domain of the equations.
    const isInDomain = !Number.isNaN(newton.terms.evaluate(reference.values).largestShare());
    this.measureScales(isInDomain ? reference : point);

    this.error = this.uncertainty = 0;
    for (let j = 0; j < y.length; j++) {
      this.error = Math.max(this.error, Math.abs(y[j] - settled[j]) / scales.variables[j]);
      this.uncertainty = Math.max(this.uncertainty, newton.noise[j] / scales.variables[j]);
    }
    const { values, sizes } = newton.terms.evaluate(point.values);
    for (let i = 0; i < shares.length; i++) shares[i] = Math.abs(values[i]) / Math.max(sizes[i], scales.equations[i]);
    this.residual = maxNorm(shares);
    this.absoluteResidual = maxNorm(values);
    return this;
  }

  /** Whether the equations hold only because a search from `start` has let a variable with a unit root grow. */
  hidesDrift(start: Float64Array): boolean {
    const { newton, trial } = this;
    trial.values.set(this.reference.values);
    return newton.deflateFreeVariables(trial, start) && !newton.settle(trial, MOST_STEPS) && newton.hasStalled;
  }

  /** Sets `scales` and `isSmooth` for any point. */
  measureScales(point: ModelPoint): NaturalScales {
    const { terms, slopes } = this.newton;
    this.isSmooth = Number.isFinite(maxNorm(slopes.evaluate(point).values));
    return this.scales.compute(point.current, terms.evaluate(point.values).sizes, slopes.sizes);
  }

  /**
   * Whether the point will do for a steady state. Its residuals must be within `tolerance` of the size of their terms,
   * and Newton's method must settle near it.
   *
   * Files written for Dynare meet its tolerance only in their own units, often with rounded numbers. That will do too,
   * if the point is not grossly off, or if the residuals are as small beside their terms. The latter is a unit root
   * that rounding has spoilt, as with β·R = 0.999999, and `accuracy` then leaves it no digit.
   */
  passes(tolerance: number): boolean {
    const { residual, error, isSettled, lost } = this;
    const isNear = Math.max(residual, error) <= Math.max(GROSS_ERROR, tolerance);
    if (this.absoluteResidual <= tolerance) return isNear || (residual <= tolerance && lost < 0);
    return isNear && isSettled && residual <= tolerance;
  }

  /** Of the point that was examined. */
  accuracy(): Accuracy {
    const isSound = this.isSettled && this.lost < 0 && this.error <= GROSS_ERROR;
    return accuracyOf(this.residual, isSound ? Math.max(this.residual, this.error, this.uncertainty) : 1);
  }
}
