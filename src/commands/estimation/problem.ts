import { InputError } from '../../diagnostics/errors.js';
import type { Likelihood } from '../../estimation/likelihood/likelihood.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { ParameterMap } from '../../estimation/posterior/parameter-map.js';
import {
  type Bounds,
  type EstimatedParameter,
  searchBounds,
  supportBounds,
} from '../../estimation/posterior/parameter.js';
import { Posterior } from '../../estimation/posterior/posterior.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import type { Session } from '../core/session.js';
import { buildLikelihood, likelihoodError, requireLikelihood, storeLastSolution } from '../observation/likelihood.js';
import { furtherPriors, restrictionTest } from './further-priors.js';
import { describeParameter, estimatedParameters, isBayesian, presentBaseline, storeVector } from './parameters.js';
import { violationError } from './restrictions.js';
import { type Snapshot, takeSnapshot } from './sampling/context.js';

/** A model, its data and what is estimated, as they stand when `estimation` begins. */
export class Problem {
  readonly parameters: EstimatedParameter[];
  readonly isBayesian: boolean;
  readonly likelihood: Likelihood;
  readonly posterior: Posterior;
  /** The support, cut down to the user's bounds. */
  readonly bounds: Bounds;
  /** From which another thread builds this same problem. */
  readonly snapshot: Snapshot;

  constructor(
    readonly session: Session,
    readonly sample: Sample,
  ) {
    const truncation = session.options.number('prior_trunc');
    if (!(truncation >= 0 && truncation < 0.5))
      throw new InputError(`prior_trunc must be at least 0 and below 0.5, not ${truncation}`);
    this.snapshot = takeSnapshot(session);
    this.parameters = estimatedParameters(session);
    this.isBayesian = isBayesian(this.parameters);
    this.likelihood = buildLikelihood(session, sample, ['likelihood', 'smoother']);
    const support = supportBounds(this.parameters, truncation);
    const map = new ParameterMap(this.parameters, presentBaseline(session));
    this.posterior = new Posterior(this.parameters, support, map, this.logLikelihood(), () => this.likelihood.failure);
    this.bounds = searchBounds(this.parameters, support);
  }

  /** The word for what is maximised. */
  get objectiveName(): string {
    return this.isBayesian ? 'log posterior' : 'log likelihood';
  }

  /** The log density at a point where it must exist. `where` goes on from "at". */
  requireLogDensity(x: Float64Array, where: string): number {
    const logDensity = this.posterior.logDensity(x);
    if (logDensity === -Infinity) {
      const error = this.rejectionError(x);
      error.message = `at ${where}, ${error.message}`;
      throw error;
    }
    const { session, likelihood } = this;
    const isExcused =
      session.options.flag('no_init_estimation_check_first_obs') && likelihood.recursions.singularPeriod === 0;
    if (!isExcused) requireLikelihood(session, likelihood, this.posterior.map);
    return logDensity;
  }

  /** Makes a point the calibration in `M_`, with its steady state and decision rule in `oo_`. */
  adopt(x: Float64Array): void {
    storeVector(this.session, this.parameters, x);
    if (this.solve(x)) storeLastSolution(this.session, this.likelihood);
  }

  /** Solves the model at a point, without filtering. False if it has no solution there. */
  solve(x: Float64Array): boolean {
    const { map } = this.posterior;
    return map.update(x) && this.likelihood.solution.solve(map) === undefined;
  }

  /** Of the point that was last solved or evaluated. */
  stateSpace(): StateSpace {
    return this.likelihood.solution.stateSpace();
  }

  private rejectionError(x: Float64Array): Error {
    const { rejection } = this.posterior;
    if (rejection === 'covariance') return new InputError('the standard deviations and correlations are inconsistent');
    if (rejection === 'prior')
      return (
        outsideError(this.parameters, x, this.posterior.support) ?? new InputError('a prior density is 0 or infinite')
      );
    if (this.likelihood.failure !== undefined) return likelihoodError(this.session, this.likelihood);
    const violation = restrictionTest(this)?.(this.posterior.map);
    if (violation) return violationError(this.session, violation);
    return new InputError(
      `endogenous_prior or ${this.session.file.name}_prior_restrictions.m gives no finite log density`,
    );
  }

  private logLikelihood(): (calibration: Calibration) => number {
    const { likelihood } = this;
    const priors = furtherPriors(this);
    return (calibration) => {
      let sum = likelihood.evaluate(calibration);
      for (let k = 0; k < priors.length && sum > -Infinity; k++) sum += priors[k](calibration);
      return sum;
    };
  }
}

/** Names the entries of `x` that lie outside the bounds, if any do. */
export function outsideError(
  parameters: readonly EstimatedParameter[],
  x: Float64Array,
  { lower, upper }: Bounds,
): InputError | undefined {
  const short = (value: number): number => Number(value.toPrecision(6));
  const faults = parameters.flatMap((parameter, i) =>
    x[i] >= lower[i] && x[i] <= upper[i]
      ? []
      : `${describeParameter(parameter)} is ${short(x[i])}, outside its bounds [${short(lower[i])}, ${short(upper[i])}]`,
  );
  return faults.length > 0 ? new InputError(faults.join('; ')) : undefined;
}
