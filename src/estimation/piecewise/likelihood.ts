import { stationaryCovariance } from '../../analysis/moments.js';
import { movementOf } from '../../analysis/movement.js';
import { choleskySemidefinite } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Regimes } from '../../model/occbin/regimes.js';
import { joined } from '../../numeric/vectors.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { Pipeline } from '../../pipeline/pipeline.js';
import { type PathCheck, pathCheck } from '../../solve/occbin/conditions.js';
import { RegimeRules } from '../../solve/occbin/rules.js';
import { KalmanLikelihood, type LikelihoodFailure, type LikelihoodOptions } from '../likelihood/kalman-likelihood.js';
import type { Sample } from '../likelihood/sample.js';
import { firstAtBound } from './bounds.js';
import {
  type PiecewiseFailure,
  type PiecewiseOptions,
  type PiecewiseProblem,
  ambiguousPeriods,
  filterPiecewise,
  type Pass,
} from './filter.js';
import { observationsOf } from './observations.js';

export interface PiecewiseMethod extends PiecewiseOptions {
  /** For the inversion filter: the shock that is zero while each observable is missing. */
  readonly inversion?: readonly number[];
}

/** Where a method is absent, the reference regime alone is filtered. */
export interface PiecewiseSetup extends Regimes {
  readonly likelihood?: PiecewiseMethod;
  readonly smoother?: PiecewiseMethod;
}

/** The likelihood of a model with occasionally binding constraints. */
export class PiecewiseLikelihood extends KalmanLikelihood {
  /** More on the last failure, if that lay in the regimes. */
  regimeFailure: PiecewiseFailure | undefined;
  private logDensities = new Float64Array();
  private last: { readonly problem: PiecewiseProblem; readonly pass: Pass } | undefined;
  private readonly check: PathCheck;

  constructor(
    solution: Pipeline,
    sample: Sample,
    options: LikelihoodOptions,
    readonly piecewise: PiecewiseSetup,
  ) {
    super(solution, sample, options);
    this.check = pathCheck(solution.model, piecewise.constraints, solution.point);
  }

  override evaluate(calibration: Calibration): number {
    const method = this.piecewise.likelihood;
    this.regimeFailure = undefined;
    if (!method) return super.evaluate(calibration);
    const problem = this.problemAt(calibration, method);
    const pass = problem && this.runFilter(problem);
    if (!pass) return -Infinity;
    this.logDensities = Float64Array.from(pass.steps.slice(this.options.presample), (step) => step.logDensity);
    const sum = this.logDensities.reduce((total, term) => total + term, 0);
    return Number.isFinite(sum) ? sum : (this.fail('likelihood-not-finite') ?? -Infinity);
  }

  override contributions(): Float64Array {
    return this.piecewise.likelihood ? this.logDensities.slice() : super.contributions();
  }

  /** Keeps what it returns, for `ambiguousPeriods`. Nothing on a failure. */
  runFilter(problem: PiecewiseProblem, horizon?: number): Pass | undefined {
    const pass = this.unlessFailed(filterPiecewise(problem, horizon));
    this.last = pass && { problem, pass };
    return pass;
  }

  /** The periods for which the last run of the filter had other regimes to choose from. */
  ambiguousPeriods(): number[] {
    return this.last ? ambiguousPeriods(this.last.problem, this.last.pass) : [];
  }

  /** Solves the reference regime. Nothing on a failure. */
  problemAt(calibration: Calibration, options: PiecewiseMethod): PiecewiseProblem | undefined {
    const { solution, measurement, check } = this;
    const { model } = solution;
    this.regimeFailure = undefined;
    this.failure = solution.solve(calibration);
    if (this.failure) return undefined;
    const noises = [calibration.shockCovariance, calibration.measurementCovariance];
    if (!noises.every((covariance) => choleskySemidefinite(covariance))) return this.fail('covariance');
    const observations = observationsOf(this, calibration, options.inversion);
    if (!observations) return this.fail('likelihood-not-finite');
    const { states } = model.timing;
    const { shockCovariance } = calibration;
    const space = solution.stateSpace();
    const { scales } = movementOf(space, shockCovariance);
    const covariance = options.inversion
      ? new Matrix(states.length, states.length)
      : stationaryCovariance(space, shockCovariance);
    if (!covariance) return this.fail('not-stationary');
    const start = { mean: Matrix.tabulate(states.length, 1, (k) => measurement.initialState?.[k] ?? 0), covariance };
    const rules = new RegimeRules(model, this.piecewise.constraints, solution.point, solution.rule);
    const sizes = joined([states.map((state) => scales[state]), shockCovariance.diagonal().map(Math.sqrt)]);
    const atBound = firstAtBound(rules, this.piecewise.constraints.length, observations, sizes);
    return this.unlessFailed<PiecewiseProblem>(
      atBound ?? {
        states,
        rules,
        check,
        faults: this.piecewise.faults,
        start,
        startsSlack: !options.inversion,
        observations,
        options,
      },
    );
  }

  /** Notes a failure, and gives nothing in its place. */
  unlessFailed<T extends object>(outcome: T | PiecewiseFailure): T | undefined {
    if (!('kind' in outcome)) return outcome;
    this.regimeFailure = outcome;
    return this.fail('likelihood-not-finite');
  }

  private fail(failure: LikelihoodFailure): undefined {
    this.failure = failure;
    return undefined;
  }
}
