/** Summarises the draws, then stores and shows the result. */

import { InputError } from '../../../diagnostics/errors.js';
import { storeByParameter } from '../../../dynare/fields/estimated-parameters.js';
import { storePosterior } from '../../../dynare/fields/estimates.js';
import { Draws } from '../../../estimation/chains/draws.js';
import type { ConvergenceRequest } from '../../../estimation/diagnostics/convergence.js';
import type { Precision } from '../../../estimation/diagnostics/raftery-lewis.js';
import { inverseIfDefinite } from '../../../estimation/mode/curvature.js';
import { describePosterior } from '../../../estimation/posterior/posterior-estimate.js';
import type { Panel } from '../../../report/figure.js';
import { showPosterior } from '../../../report/results/posterior.js';
import { tracePanel } from '../../../report/results/traces.js';
import { Session } from '../../core/session.js';
import { writeModeFile } from '../mode/file.js';
import { EstimationRun } from '../run.js';

/** With no `mode`, the best draw stands for it. Returns the posterior mean. */
export function reportDraws(run: EstimationRun, draws: Draws, mode: Float64Array | undefined): Float64Array {
  const { session, parameters } = run;
  const traces: Panel[] = [];
  const estimate = describePosterior(parameters, draws, {
    coverage: session.options.number('mh_conf_sig'),
    convergence: convergenceRequest(session),
    onColumn(column, chains) {
      if (!session.options.flag('nograph'))
        traces.push(tracePanel(draws.job.names[column], chains, undefined, draws.burnIn));
    },
  });
  const { best, covariance } = estimate.moments;
  session.publish('posterior', estimate);
  writeModeFile(run, { ...best, hessian: inverseIfDefinite(covariance) }, 'mh_mode');
  if (!mode) storeByParameter(session, 'posterior_mode', parameters, (i) => best.x[i]);
  storePosterior(session, estimate);
  showPosterior(session, session.model, estimate, { traces, mode: mode ?? best.x });
  return estimate.mean;
}

export function convergenceRequest(session: Session): ConvergenceRequest {
  const { options } = session;
  return {
    detailed: !options.flag('nodiagnostic'),
    curves: !options.flag('nograph'),
    tapers: [...options.vector('convergence.geweke.taper_steps')],
    shares: gewekeShares(session),
    precision: runLengthPrecision(session),
  };
}

function gewekeShares({ options }: Session): Float64Array {
  const shares = options.vector('convergence.geweke.geweke_interval');
  if (shares.length === 2 && shares[0] > 0 && shares[1] > 0 && shares[0] + shares[1] <= 1) return shares;
  throw new InputError('geweke_interval must be two positive shares that add up to at most 1');
}

function runLengthPrecision({ options }: Session): Precision | undefined {
  if (!options.flag('convergence.rafterylewis.indicator')) return undefined;
  const values = options.vector('convergence.rafterylewis.qrs');
  if (values.length === 3 && values.every((value) => value > 0 && value < 1))
    return { q: values[0], r: values[1], s: values[2] };
  throw new InputError('raftery_lewis_qrs must be three numbers between 0 and 1');
}
