/** The piecewise Kalman filter and the inversion filter: their options and their warnings. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { measurementCovariance } from '../../dynare/workspace/calibration.js';
import { shockCovariance } from '../../dynare/workspace/model-values.js';
import type { KalmanLikelihood, LikelihoodOptions } from '../../estimation/likelihood/kalman-likelihood.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import {
  PiecewiseLikelihood,
  type PiecewiseMethod,
  type PiecewiseSetup,
} from '../../estimation/piecewise/likelihood.js';
import { listNames } from '../../model/checks.js';
import type { Session } from '../core/session.js';
import { type FilterUse, lookaheadOf, occbinCount } from './options.js';

/** Results that only a linear smoother gives. */
const LINEAR_OPTIONS = ['filter_covariance', 'filter_decomposition', 'forecast'];

function isOn({ model, options }: Session, use: FilterUse): boolean {
  return model.regimes !== undefined && options.flag(['occbin', use, 'status']);
}

/** For what would pass over the constraints in silence. */
export function refuseUnderConstraints(session: Session, what: string, use: FilterUse = 'smoother'): void {
  if (!isOn(session, use)) return;
  throw new UnsupportedError(`${what} is not supported for a model with occbin_constraints`, {
    hint: `to ignore the constraints, set options_.occbin.${use}.status to false`,
  });
}

/** Nothing if only the reference regime is to be filtered. */
export function piecewiseSetup(
  session: Session,
  sample: Sample,
  filter: LikelihoodOptions,
  uses: readonly FilterUse[],
): PiecewiseSetup | undefined {
  const { model, options } = session;
  const used = uses.filter((use) => isOn(session, use));
  if (!model.regimes || used.length === 0) return undefined;
  const linear = LINEAR_OPTIONS.find((name) => options.flag(name));
  if (linear) refuseUnderConstraints(session, `the option ${linear}`);
  if (options.flag('loglinear')) refuseUnderConstraints(session, 'loglinear', used[0]);
  if (model.policy?.regime === 'discretion') refuseUnderConstraints(session, 'discretion', used[0]);
  const methodOf = (use: FilterUse): PiecewiseMethod | undefined => {
    if (!used.includes(use)) return undefined;
    const late = ['first_period_occbin_update', 'first_period_binding_regime_allowed'].find(
      (name) => options.number(['occbin', use, name], 1) !== 1,
    );
    if (late) throw new UnsupportedError(`options_.occbin.${use}.${late} is only supported at 1`);
    const inverts = options.flag(['occbin', use, 'inversion_filter']);
    if (!inverts && filter.initialisation !== 'stationary')
      refuseUnderConstraints(session, 'the piecewise Kalman filter with diffuse_filter or a lik_init above 1', use);
    return {
      ...lookaheadOf(session, use),
      maxGuesses: occbinCount(session, use, 'max_number_of_iterations'),
      relaxation: options.flag('occbin.filter.use_relaxation'),
      inversion: inverts ? shocksOfObservables(session, sample) : undefined,
    };
  };
  return { ...model.regimes, likelihood: methodOf('likelihood'), smoother: methodOf('smoother') };
}

/** Unless the script pairs them, the shocks that have a variance go with the observables in their order. */
function shocksOfObservables(session: Session, { observables }: Sample): number[] {
  const { options } = session;
  if (measurementCovariance(session).data.some((entry) => entry !== 0))
    throw new InputError('the inversion filter has no place for measurement errors');
  const variances = shockCovariance(session).diagonal();
  const shocks = [...variances.keys()].filter((shock) => variances[shock] > 0);
  if (shocks.length !== observables.length)
    throw new InputError(
      `the inversion filter needs as many shocks with a variance as observables, not ${shocks.length} and ${observables.length}`,
    );
  const field = 'occbin.likelihood.IVF_shock_observable_mapping';
  if (!options.has(field)) return shocks;
  const given = Array.from(options.vector(field, observables.length), (position) => position - 1);
  if (shocks.every((shock) => given.includes(shock))) return given;
  throw new InputError(`options_.${field} must hold the number of each shock that has a variance`);
}

/** After the likelihood was evaluated or the data smoothed, as `use` says. */
export function warnIfAmbiguous(
  session: Session,
  likelihood: KalmanLikelihood,

  use: FilterUse,
): void {
  if (!(likelihood instanceof PiecewiseLikelihood) || !likelihood.piecewise[use]) return;
  const periods = likelihood.ambiguousPeriods();
  if (periods.length === 0) return;
  session.warn(
    `spells of several lengths agree with the data in period(s) ${listNames(periods.map((t) => String(t + 1)))}: ` +
      "the filter takes the first that it finds, which need not be Dynare's choice",
    'ambiguous-regimes',
  );
}
