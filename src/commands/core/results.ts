/** What commands compute, as typed values. The library and `verify` read these, and not `oo_`. */
import { decomposeInRealTime } from '../../analysis/decomposition/realtime.js';
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import type { ConditionalForecast } from '../../analysis/forecast/conditional.js';
import type { Forecast } from '../../analysis/forecast/unconditional.js';
import type { Welfare } from '../../analysis/policy/welfare.js';
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { Identification } from '../../estimation/identification/identify.js';
import type { PriorIdentification } from '../../estimation/identification/prior-sample.js';
import type { ModeEstimate } from '../../estimation/mode/mode.js';
import type { PosteriorObjects } from '../../estimation/objects/summarise.js';
import type { ModelOdds } from '../../estimation/posterior/marginal-density.js';
import type { PosteriorEstimate } from '../../estimation/posterior/posterior-estimate.js';
import type { SimpleRule } from '../../estimation/simple-rule.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import type { ModelPoint } from '../../model/point.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { Stability } from '../../pipeline/stability.js';
import type { PiecewiseSimulation } from '../../solve/occbin/simulate.js';
import type { ExtendedPath } from '../../solve/perfect-foresight/extended-path.js';
import type { ScenarioForecast } from '../../solve/perfect-foresight/scenario.js';
import type { ForesightSolution } from '../../solve/perfect-foresight/solution.js';
import type { SteadyState } from '../../solve/steady-state/solver.js';

/** The type of each kind of result. A published result is never changed afterwards. */
export interface ResultTypes {
  /** From any command that finds one: y(t) in levels, with the parameters that it holds at. */
  readonly steadyState: SteadyState;

  /** From resid: those of the static equations. */
  readonly residuals: { readonly point: ModelPoint; readonly residuals: Float64Array };
  /** From check. */
  readonly stability: Stability;
  /** From any command that replaces `oo_.dr`. */
  readonly solution: ModelSolution;
  /** From stoch_simul and the commands that end with it. */
  readonly stochastic: StochasticAnalysis;
  readonly forecast: Forecast;
  readonly conditionalForecast: ConditionalForecast;

  /** From the perfect-foresight solvers, with or without expectation errors, and also when they fail. */
  readonly perfectForesight: ForesightSolution;
  readonly extendedPath: ExtendedPath;
  /** From det_cond_forecast. */
  readonly scenario: ScenarioForecast;
  readonly occbin: PiecewiseSimulation;
  /** From evaluate_planner_objective, ramsey_policy and discretionary_policy. */
  readonly welfare: Welfare;
  /** From osr. */
  readonly simpleRule: SimpleRule;
  readonly identification: Identification;
  /** From identification with `prior_mc`. */
  readonly identificationOverPrior: PriorIdentification;
  readonly mode: ModeEstimate;
  readonly posterior: PosteriorEstimate;
  /** Impulse responses, moments or smoothed series over the posterior, as `task` says. */
  readonly posteriorObjects: {
    readonly task: string;
    readonly variables: readonly ModelSymbol[];
    readonly objects: PosteriorObjects;
  };
  readonly modelOdds: ModelOdds & { readonly names: readonly string[] };
  readonly smoother: SmootherResult;
  readonly shockDecomposition: Decomposition;
  readonly initialValueDecomposition: Decomposition;
  readonly realTimeDecomposition: ReturnType<typeof decomposeInRealTime>;
}

export type ResultKind = keyof ResultTypes;

export type PublishedResult = {
  [Kind in ResultKind]: { readonly kind: Kind; readonly value: ResultTypes[Kind] };
}[ResultKind];
