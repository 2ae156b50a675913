import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, accuracyOf } from '../accuracy.js';
import { TermSizes } from '../term-sizes.js';
import { firstUnmetEquation } from './dynamic-residuals.js';
import { EXACT } from './exact-newton.js';
import { GROSS_ERROR, examinationOf } from './examination.js';
import { BlockNewton } from './newton.js';
import { type SearchLimits, SteadyStateSearch } from './search.js';

/** A user's own routine. It sets the point's y(t), may change its parameters, and returns false if it gave up. */
export type SteadyStateRoutine = (point: ModelPoint) => boolean;

export interface SteadyStateOptions extends SearchLimits {
  /** The largest relative residual allowed to a closed form or a routine. Infinity turns the check off. */
  readonly checkTolerance: number;
  /** Whether to try a homotopy before giving up, and to measure the accuracy. Too slow for a draw. */
  readonly patient: boolean;
  /** Takes the place of the steady_state_model block. */
  readonly routine?: SteadyStateRoutine;
}

export type SteadyStateFailure =
  /** The search did not converge. */
  | 'not-found'
  /** The user's routine said that it failed. */
  | 'routine-failed'
  /** The closed form or routine gave NaN, an infinity or a complex number. */
  | 'not-finite'
  /** The closed form or routine does not satisfy the static model. */
  | 'not-a-solution'
  /** The `[static]` equations hold, and the `[dynamic]` ones do not. */
  | 'dynamic-equations-differ';

/** A larger residual, beside its equation's terms, or a larger relative move, is more than rounding. */
const RELATIVE_TOLERANCE = 1e-10;
/** The search starts again from these multiples of the guess, if it found only points that are no sound steady state. */
const FURTHER_STARTS = [10, 100];

/** A steady state with its evidence, which is absent if it was not checked. */
export type SteadyState = ModelPoint & { readonly accuracy?: Accuracy };

export function withAccuracy(point: ModelPoint, accuracy: Accuracy | undefined): SteadyState {
  return Object.assign(point, { accuracy });
}

/** Finds y with f(y, y, y, x) = 0. Allocates nothing for a closed form, a linear model or a start that is close. */
export class SteadyStateSolver {
  /** Of the last steady state, if it was checked by a patient solver. */
  accuracy: Accuracy | undefined;
  private readonly terms: TermSizes;
  private readonly start: Float64Array;
  private newton: BlockNewton | undefined;
  private search: SteadyStateSearch | undefined;
  private dynamicTerms: TermSizes | undefined;

  constructor(
    private readonly model: Model,
    private readonly options: SteadyStateOptions,
  ) {
    this.terms = new TermSizes(model, model.static.residualNodes);
    this.start = new Float64Array(model.variableCount);
  }

  /** Starts from the point's y(t), x(t) and parameters, and leaves the whole point at the steady state or the best try. */
  solve(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options } = this;
    this.accuracy = undefined;
    const failure = options.routine || model.closedFormSteadyState ? this.evaluate(point) : this.find(point);
    point.holdStill();
    if (failure || !model.hasStaticOnlyEquations || options.checkTolerance === Infinity) return failure;
    return this.solvesDynamicEquations(point) ? undefined : 'dynamic-equations-differ';
  }

  /** Judges a point that is not to be moved, and sets `accuracy`. */
  check(point: ModelPoint, tolerance: number): boolean {
    const { patient } = this.options;
    const residual = this.terms.evaluate(point.values).largestShare();
    if (residual <= Math.min(tolerance, patient ? EXACT : RELATIVE_TOLERANCE)) {
      if (patient) this.accuracy = accuracyOf(residual, residual);
      return true;
    }
    if (Number.isNaN(residual)) return false;
    const examined = examinationOf(this.model).examine(point);
    if (patient) this.accuracy = examined.accuracy();
    return examined.passes(tolerance);
  }

  private evaluate(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options } = this;
    if (!options.routine) model.closedFormSteadyState?.(point.values);
    else if (!options.routine(point)) return 'routine-failed';
    model.setAuxiliary(point.values);
    if (!Number.isFinite(maxNorm(point.current))) return 'not-finite';
    return options.checkTolerance === Infinity || this.check(point, options.checkTolerance)
      ? undefined
      : 'not-a-solution';
  }

  private find(point: ModelPoint): SteadyStateFailure | undefined {
    const { model, options, start } = this;
    model.setAuxiliary(point.values);
    start.set(point.current);
    // Most linear models rest at zero, which needs no derivatives to see.
    if (maxNorm(this.terms.evaluate(point.values).sizes) === 0 && this.check(point, 0)) return undefined;
    const newton = (this.newton ??= new BlockNewton(model));
    const absolute = newton.refine(point);
    const residual = newton.terms.largestShare();
    if (!options.patient && (residual <= RELATIVE_TOLERANCE || newton.leavesOnlyNoise(point))) return undefined;
    const isClose = Math.min(residual, absolute) <= options.tolerance;
    if (isClose && this.conclude(point) && (residual === 0 || !this.isDegenerate())) return undefined;
    return this.searchWidely(point) ? undefined : 'not-found';
  }

  /** Leaves the point at a steady state or, failing that, at the try that came nearest. */
  private searchWidely(point: ModelPoint): boolean {
    const { model, options, start } = this;
    const search = (this.search ??= new SteadyStateSearch(model));
    let degenerate: Float64Array | undefined;
    const accepts = (): boolean => {
      if (!this.conclude(point)) return false;
      if (!this.isDegenerate()) return true;
      degenerate ??= point.current.slice();
      return false;
    };
    point.current.set(start);
    if (search.run(point, options, options.patient, accepts)) return true;
    const nearest = point.current.slice();
    for (const factor of degenerate || search.hasMetTolerance ? FURTHER_STARTS : []) {
      point.current.set(start.map((value) => factor * value));
      if (options.patient && search.run(point, options, false, accepts)) return true;
    }
    point.current.set(degenerate ?? nearest);
    return degenerate !== undefined && this.conclude(point);
  }

  /** Takes a candidate the rest of the way, if it is near a steady state. */
  private conclude(point: ModelPoint): boolean {
    const { options, start } = this;
    const examined = examinationOf(this.model).examine(point);
    const { isSettled, error, lost } = examined;
    const [y, settled] = [point.current, examined.reference.current];
    if (lost >= 0 && !(Math.abs(settled[lost] - start[lost]) <= GROSS_ERROR * Math.abs(start[lost]))) return false;
    if (!(isSettled ? error <= GROSS_ERROR : examined.passes(options.tolerance))) return false;
    if (examined.hidesDrift(start)) return false;
    if (isSettled && error > RELATIVE_TOLERANCE) y.set(settled);
    else if (isSettled && options.patient && examined.isSmooth) {
      // What the search has left of a zero is removed. A guess that is negligible and has not moved is kept as given.
      for (let j = 0; j < y.length; j++)
        if (settled[j] === 0 && (y[j] !== start[j] || examined.scales.isUnsized[j])) y[j] = 0;
    }
    if (options.patient) this.accuracy = (error > RELATIVE_TOLERANCE ? examined.examine(point) : examined).accuracy();
    return true;
  }

  /** After `conclude`. With no capital a growth model rests too, but at an infinite marginal product. */
  private isDegenerate(): boolean {
    return this.options.patient && !examinationOf(this.model).isSmooth;
  }

  private solvesDynamicEquations(point: ModelPoint): boolean {
    const { model } = this;
    const terms = (this.dynamicTerms ??= new TermSizes(model, model.dynamic.residualNodes)).evaluate(point.values);
    return (
      terms.largestShare() <= RELATIVE_TOLERANCE || firstUnmetEquation(model, point, this.options.checkTolerance) < 0
    );
  }
}
