/** The results of one run of stoch_simul, in the form in which rows are checked against them. */
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { SimulatedMoments } from '../../analysis/stochastic/simulated.js';
import type { TheoreticalMoments } from '../../analysis/stochastic/theoretical.js';
import type { LiveStruct } from '../../dynare/workspace/live-struct.js';
import type { ModelSymbol } from '../../model/symbols.js';

export const PERCENT = 100;

export interface StochasticFindings {
  /** The variables that it reported on. Empty if it did not solve the model. */
  readonly variables: readonly string[];
  /** The number of periods of its responses. */
  readonly responsePeriods: number;
  /** Its moments, or else the advice on how to get them. */
  moments(): MomentFindings | string;
  respondsTo(shock: ModelSymbol): boolean;
  /** Nothing for a shock without variance. */
  response(variable: ModelSymbol, shock: ModelSymbol): Float64Array | undefined;
}

/** `i` and `j` are places in the run's list of variables. Shares are in percent. */
export interface MomentFindings {
  /** Theoretical moments under pruning have no decomposition. */
  readonly isPruned: boolean;
  readonly isDecomposed: boolean;
  /** The horizons of the conditional variance decomposition. */
  readonly horizons: readonly number[];
  /** For the moments of a simulation: a variable's kept periods, as they are and after any filter. */
  readonly sample?: { series(i: number): Float64Array; cycle(i: number): Float64Array };
  mean(i: number): number;
  covariance(i: number, j: number): number;
  /** Nothing for a lag that was not computed. */
  autocorrelation(i: number, lag: number): number | undefined;
  share(i: number, shock: number): number;
  /** At the k-th of `horizons`. */
  shareAtHorizon(i: number, shock: number, k: number): number;
}

/** For a run that is known to have no moments. */
export function adviceOnMoments(options: LiveStruct): string {
  if (options.flag('nomoments')) return 'leave out nomoments';
  return options.number('periods', 0) > 0 ? 'periods must be more than drop' : 'order=3 needs pruning or periods';
}

/** `options` must be those under which the analysis was made. */
export function stochasticFindings(analysis: StochasticAnalysis, options: LiveStruct): StochasticFindings {
  const { request, responses } = analysis;
  const moments = analysis.moments ? publishedMoments(analysis, analysis.moments) : adviceOnMoments(options);
  return {
    variables: request.variables.map(({ name }) => name),
    responsePeriods: request.responses?.horizon ?? 0,
    moments: () => moments,
    respondsTo: ({ index }) => request.responses?.shocks.includes(index) ?? false,
    response: (variable, shock) => responses.get(shock.index)?.row(variable.index),
  };
}

function publishedMoments(
  { request, approximation }: StochasticAnalysis,
  moments: TheoreticalMoments | SimulatedMoments,
): MomentFindings {
  const { means, covariance, autocorrelations, varying, shares } = moments;
  const atHorizons = moments.kind === 'theoretical' ? moments.sharesAtHorizons : [];
  return {
    isPruned: moments.kind === 'theoretical' && approximation.pruned,
    isDecomposed: request.moments?.decompose ?? false,
    horizons: atHorizons.map(({ horizon }) => horizon),
    sample:
      moments.kind === 'simulated'
        ? {
            series: (i) => moments.series[i],
            cycle: (i) => (request.filtering ? moments.cycles.column(i) : moments.series[i]),
          }
        : undefined,
    mean: (i) => means[i],
    covariance: (i, j) => covariance.get(i, j),
    autocorrelation: (i, lag) => (varying.length > 0 ? autocorrelations[lag - 1]?.get(i, i) : undefined),
    share: (i, shock) => PERCENT * (shares?.ofShocks.get(i, shock) ?? NaN),
    shareAtHorizon: (i, shock, k) => PERCENT * atHorizons[k].ofShocks.get(i, shock),
  };
}
