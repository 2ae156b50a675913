import { InputError } from '../../../diagnostics/errors.js';
import { forecastHorizons } from '../../../dynare/workspace/count-options.js';
import type { Draws } from '../../../estimation/chains/draws.js';
import type { ModelSymbol } from '../../../model/symbols.js';
import { Random } from '../../../numeric/random.js';
import type { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';
import { reportImpulseResponses } from './impulse-responses.js';
import { reportMoments } from './moments.js';
import { reportSmoothed } from './smoothed.js';
import { Subsample } from './subsample.js';

/** The chains use the streams from 0 up. */
const SUBSAMPLE_STREAM = -1;

/** Throws for the options of posterior objects, so that none is found wrong after a long run. */
export function checkObjectOptions(session: Session): void {
  const { options, runtime } = session;
  forecastHorizons(session);
  for (const name of options.texts('irf_shocks')) session.symbol(name, 'exogenous');
  if (!(options.number('sub_draws', options.number('posterior_max_subsample_draws')) >= 1))
    throw new InputError('sub_draws and posterior_max_subsample_draws must be at least 1');
  if (options.flag('smoother') && options.flag('filter_decomposition'))
    runtime.warn(
      'filter_decomposition has no posterior distribution: calib_smoother gives it at one set of parameters',
    );
}

function wantsPosteriorSmoother({ options }: Session): boolean {
  return (
    ['smoother', 'filtered_vars', 'forecast'].some((name) => options.flag(name)) || options.has('filter_step_ahead')
  );
}

/** All that the options ask to be computed at each of a subsample of the draws. */
export function reportPosteriorObjects(run: EstimationRun, draws: Draws, variables: readonly ModelSymbol[]): void {
  const { session } = run;
  const { options } = session;
  const reports = [
    ...(options.flag('bayesian_irf') ? [reportImpulseResponses] : []),
    ...(options.flag('moments_varendo') ? [reportMoments] : []),
    ...(wantsPosteriorSmoother(session) ? [reportSmoothed] : []),
  ];
  if (reports.length === 0) return;
  const wanted = options.number('sub_draws', options.number('posterior_max_subsample_draws'));
  const random = new Random(draws.job.seed, SUBSAMPLE_STREAM);
  const chosen = draws.subsample(Math.min(Math.floor(wanted), draws.keptCount), random);
  // The reports read from this which shocks and measurement errors have a variance.
  run.posterior.map.update(chosen[0]);
  const subsample = new Subsample(run, variables, chosen, random.integer(2 ** 52));
  for (const report of reports) report(subsample);
}
