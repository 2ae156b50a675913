/** What commands compute, as typed values. The library and `verify` read these, and not `oo_`. */
import type { ConditionalForecast } from '../../analysis/forecast/conditional.js';
import type { Forecast } from '../../analysis/forecast/unconditional.js';
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { ModelPoint } from '../../model/point.js';
import type { ModelSolution } from '../../pipeline/solution.js';

/** The type of each kind of result. A published result is never changed afterwards. */
export interface ResultTypes {
  /** From any command that finds one: y(t) in levels, with the parameters that it holds at. */
  readonly steadyState: ModelPoint;

  /** From any command that replaces `oo_.dr`. */
  readonly solution: ModelSolution;
  /** From stoch_simul and the commands that end with it. */
  readonly stochastic: StochasticAnalysis;
  readonly forecast: Forecast;
  readonly conditionalForecast: ConditionalForecast;
}

export type ResultKind = keyof ResultTypes;

export type PublishedResult = {
  [Kind in ResultKind]: { readonly kind: Kind; readonly value: ResultTypes[Kind] };
}[ResultKind];
