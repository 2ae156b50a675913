import { InputError } from '../../diagnostics/errors.js';
import { presentBaseline, storeVector } from '../../dynare/fields/estimated-parameters.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { EstimationSetup } from '../../estimation/setup.js';
import { outsideError, violationError } from '../../explain/estimation.js';
import { Session } from '../core/session.js';
import { buildLikelihood, likelihoodError, requireLikelihood, storeLastSolution } from '../observation/likelihood.js';
import { calibrationTest, impliedPriors } from './implied-priors.js';
import { estimatedParameters } from './parameters.js';
import { type Snapshot, takeSnapshot } from './sampling/context.js';
import { EstimationThreads } from './threads.js';

/** The setup that a session describes when `estimation` begins, with that session to store in and to report to. */
export class EstimationRun extends EstimationSetup {
  /** From which another thread builds the same setup. */
  readonly snapshot: Snapshot;
  readonly threads: EstimationThreads;

  constructor(
    readonly session: Session,
    sample: Sample,
  ) {
    const truncation = session.options.number('prior_trunc');
    if (!(truncation >= 0 && truncation < 0.5))
      throw new InputError(`prior_trunc must be at least 0 and below 0.5, not ${truncation}`);
    const snapshot = takeSnapshot(session);
    const parameters = estimatedParameters(session);
    const likelihood = buildLikelihood(session, sample, ['likelihood', 'smoother']);
    const baseline = presentBaseline(session);
    super({ parameters, likelihood, truncation, baseline, impliedPriors: impliedPriors(session, likelihood) });
    this.snapshot = snapshot;
    this.threads = new EstimationThreads(session, this, snapshot);
  }

  /** The log density at a point where it must exist. A message begins with "at `where`". */
  requireLogDensity(x: Float64Array, where: string): number {
    const { session, likelihood } = this;
    const logDensity = this.posterior.logDensity(x);
    if (logDensity === -Infinity) {
      const error = this.rejectionError(x);
      error.message = `at ${where}, ${error.message}`;
      throw error;
    }
    const isExcused =
      session.options.flag('no_init_estimation_check_first_obs') && likelihood.recursions.singularPeriod === 0;
    if (!isExcused) requireLikelihood(session, likelihood, this.calibration);
    return logDensity;
  }

  /** Makes a point the calibration in `M_`, with its steady state and decision rule in `oo_`. */
  adopt(x: Float64Array): void {
    storeVector(this.session, this.parameters, x);
    if (this.solve(x)) storeLastSolution(this.session, this.likelihood);
  }

  private rejectionError(x: Float64Array): Error {
    const { session, likelihood, posterior } = this;
    switch (posterior.rejection) {
      case 'covariance':
        return new InputError('the standard deviations and correlations are inconsistent');
      case 'prior':
        return (
          outsideError(this.parameters, x, posterior.support) ?? new InputError('a prior density is 0 or infinite')
        );
      case 'likelihood':
        return likelihoodError(session, likelihood);
      default: {
        const violation = calibrationTest(session, likelihood)?.(this.calibration);
        if (violation) return violationError(session.model, violation);
        return new InputError(
          `endogenous_prior or ${session.file.name}_prior_restrictions.m gives no finite log density`,
        );
      }
    }
  }
}
