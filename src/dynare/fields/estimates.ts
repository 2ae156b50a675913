/** The fields of `oo_` that hold a mode, and the posterior of the parameters. */

import { Convergence } from '../../estimation/diagnostics/convergence.js';
import type { GewekeTest } from '../../estimation/diagnostics/geweke.js';
import { independentDrawsNeeded, type RunLength } from '../../estimation/diagnostics/raftery-lewis.js';
import type { ModeEstimate } from '../../estimation/mode/mode.js';
import type { Marginal, PosteriorEstimate } from '../../estimation/posterior/posterior-estimate.js';
import { columnVector, EMPTY, fromMatrix, rowVector, struct, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { storeByParameter } from './estimated-parameters.js';

const MARGINAL_FIELDS: Readonly<Record<string, (marginal: Marginal) => Value>> = {
  mean: ({ mean }) => mean,
  hpdinf: ({ lower }) => lower,
  hpdsup: ({ upper }) => upper,
  median: ({ median }) => median,
  // The manual has the second name, and Dynare itself the first.
  variance: ({ variance }) => variance,
  var: ({ variance }) => variance,
  std: ({ variance }) => Math.sqrt(variance),
  deciles: ({ deciles }) => columnVector(deciles),
  density: ({ density }) => fromMatrix(density),
};

/** `searched` is false for a mode that was only read from a file. */
export function storeMode(globals: DynareGlobals, estimate: ModeEstimate, searched: boolean): void {
  const { parameters, x, curvature, standardErrors, laplace } = estimate;
  globals.oo.set(
    'posterior.optimization',
    struct({
      mode: columnVector(x),
      Variance: curvature ? fromMatrix(curvature.covariance) : EMPTY,
      log_density: searched ? estimate.logDensity : EMPTY,
    }),
  );
  const prefix = estimate.isBayesian ? 'posterior' : 'mle';
  storeByParameter(globals, `${prefix}_mode`, parameters, (i) => x[i]);
  storeByParameter(globals, `${prefix}_std_at_mode`, parameters, (i) => standardErrors[i]);
  if (laplace !== undefined) globals.oo.set('MarginalDensity.LaplaceApproximation', laplace);
}

export function storePosterior(globals: DynareGlobals, estimate: PosteriorEstimate): void {
  const { parameters, mean, moments, marginals, statistics } = estimate;
  const ownStatistic = (name: string): Value => rowVector(statistics.map(({ own }) => own[name]));
  globals.oo.set(
    'posterior.metropolis',
    struct({
      mean: columnVector(mean),
      Variance: fromMatrix(moments.covariance),
      acceptance_ratio: rowVector(statistics.map(({ acceptance }) => acceptance)),
      ...Object.fromEntries(Object.keys(statistics[0].own).map((name) => [name, ownStatistic(name)])),
    }),
  );
  for (const [name, entry] of Object.entries(MARGINAL_FIELDS))
    storeByParameter(globals, `posterior_${name}`, parameters, (i) => entry(marginals[i]));
  storeConvergence(globals, estimate.convergence);
  globals.oo.set('MarginalDensity.ModifiedHarmonicMean', estimate.harmonicMean.logDensity);
  if (estimate.logEvidence !== undefined) globals.oo.set(`MarginalDensity.${estimate.method}`, estimate.logEvidence);
}

function storeConvergence({ oo }: DynareGlobals, { draws, request, mixing, geweke, runLengths }: Convergence): void {
  const { names } = draws.job;
  const byName = (valueAt: (i: number) => Value): Value => struct(names.map((name, i) => [name, valueAt(i)] as const));
  oo.set('convergence', struct({ rhat: byName((i) => mixing[i].rHat), ess: byName((i) => mixing[i].effectiveSize) }));
  if (geweke.length > 0)
    oo.set(
      'convergence.geweke',
      byName((i) => gewekeFields(geweke[i], request.tapers)),
    );
  if (runLengths.length === 0 || !request.precision) return;
  const least = independentDrawsNeeded(request.precision);
  const column = (entry: (each: RunLength) => number): Value => columnVector(runLengths.map(entry));
  oo.set(
    'Raftery_Lewis',
    struct({
      M_burn: column((each) => each.burnIn),
      N_prec: column((each) => each.draws),
      k_thin: column((each) => each.thinning),
      k_ind: column((each) => each.thinningToIndependence),
      I_stat: column((each) => (each.burnIn + each.draws) / least),
      N_total: column((each) => each.burnIn + each.draws),
      N_min: least,
      parameter_names: textColumn(names),
    }),
  );
}

function gewekeFields(test: GewekeTest, tapers: readonly number[]): Value {
  const windows = ['iid', ...tapers.map((taper) => `taper_${taper}`)];
  return struct([
    ['posteriormean', test.mean],
    ['posteriorstd', test.deviation],
    ...windows.flatMap((window, k) => [
      [`nse_${window}`, test.errors[k]] as const,
      [`rne_${window}`, test.efficiencies[k]] as const,
    ]),
    ['pooled_mean', rowVector(test.pooledMeans)],
    ['pooled_nse', rowVector(test.pooledErrors)],
    ['prob_chi2_test', rowVector(test.pValues)],
  ]);
}
