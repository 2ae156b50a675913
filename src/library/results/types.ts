/**
 * The public types of what commands compute. They are a promise: add to them, and change nothing. All are plain data,
 * by the names of the model's file, and a number that does not exist is NaN.
 */
import type { SourceLocation } from '../../diagnostics/source.js';

/** A number for each name. */
export type Values = Record<string, number>;

/** A list of numbers for each name. Unless a member says otherwise, its first entry is that of period 1. */
export type SeriesByName = Record<string, number[]>;

/** Expected paths, with the bounds of an interval around them. */
export interface IntervalsByName {
  readonly mean: SeriesByName;
  readonly lower: SeriesByName;
  readonly upper: SeriesByName;
}

/** The evidence for a solution. Neither number depends on the units of a variable or an equation. */
export interface SolutionAccuracy {
  /** The largest residual in its defining equations, as a share of the size of that equation's terms. */
  readonly residual: number;
  /** An estimate of how many significant digits are right, from 0 to 16. */
  readonly digits: number;
}

/** A steady state, in levels even under `loglinear`. */
export interface ComputedSteadyState {
  /** The declared endogenous variables. */
  readonly variables: Values;
  /** The exogenous variables at which it holds. */
  readonly shocks: Values;
  /** As a steady-state block or file left them. */
  readonly parameters: Values;
  /** Absent if it was not checked, as under `nocheck`. */
  readonly accuracy?: SolutionAccuracy;
}

/** A generalised eigenvalue of the linearised model. An infinite one has `real` = Infinity. */
export interface Eigenvalue {
  readonly real: number;
  readonly imaginary: number;
}

/** The result of `resid`. */
export interface ComputedResiduals {
  /** Of the static equations, in their order; those of auxiliary variables come last. */
  readonly byEquation: number[];
}

/** The result of `check`. */
export interface ComputedStability {
  /** Whether there is exactly one stable solution. */
  readonly isDeterminate: boolean;
  /** Why not: there are many, there is none, or another cause, such as the rank condition. */
  readonly reason?: 'indeterminate' | 'explosive' | 'other';
  readonly eigenvalues: Eigenvalue[];
}

/**
 * The linear terms of a decision rule: y(t) = `steadyState` + `onStates` s(t-1) + `onShocks` u(t), with the states s
 * as deviations from the steady state. Auxiliary variables are included, since they may be states.
 */
export interface ComputedSolution {
  /** The terms above the first order are in `oo_.dr`. */
  readonly order: number;
  /** Under `loglinear`, where the steady state and the rule are those of the variables' logarithms. */
  readonly inLogarithms: boolean;
  readonly steadyState: Values;
  readonly states: string[];
  readonly shocks: string[];
  /** For each variable, its coefficients in the order of `states`. */
  readonly onStates: Record<string, number[]>;
  /** For each variable, its coefficients in the order of `shocks`. */
  readonly onShocks: Record<string, number[]>;
  /** Above the first order: the constant that the risk of future shocks adds, which is half of `oo_.dr.ghs2`. */
  readonly riskCorrection?: Values;
  /** The worst of all the orders. */
  readonly accuracy: SolutionAccuracy;
  readonly eigenvalues: Eigenvalue[];
}

/** The moments of the variables that `stoch_simul` lists. */
export interface ComputedMoments {
  /** Whether they are those of a simulation, and not theoretical. */
  readonly isSimulated: boolean;
  /** Whether all but the means are those of filtered series. */
  readonly isFiltered: boolean;
  readonly mean: Values;
  readonly standardDeviation: Values;
  /** `correlation.y.c` is that of y and c in the same period. */
  readonly correlation: Record<string, Values>;
  /** Of each variable with its own past, from lag 1 on. */
  readonly autocorrelation: SeriesByName;
  /** In percent: `varianceDecomposition.y.e` is the share of the shock e in the variance of y. */
  readonly varianceDecomposition?: Record<string, Values>;
  /** The same for forecast errors, by the horizons of `conditional_variance_decomposition`. */
  readonly conditionalVarianceDecomposition?: Record<number, Record<string, Values>>;
  /** Of a simulation. */
  readonly skewness?: Values;
  /** Of a simulation: the excess over that of a normal variable. */
  readonly kurtosis?: Values;
}

/** The impulse responses of the variables that `stoch_simul` lists. */
export interface ComputedResponses {
  /** Under `relative_irf`. Otherwise the impulse is one orthogonalised standard deviation. */
  readonly isRelative: boolean;
  /** `byShock.e.y[0]` is the response of y to e on impact. A shock without variance is left out. */
  readonly byShock: Record<string, SeriesByName>;
}

/** Paths from period 1 on. */
export interface ComputedPaths {
  /** The declared endogenous variables. */
  readonly variables: SeriesByName;
  /** The exogenous variables. */
  readonly shocks: SeriesByName;
}

/** The paths of `stoch_simul` with the option `periods`. */
export interface ComputedSimulation extends ComputedPaths {
  /** How many of the first periods the moments leave out. The paths include them. */
  readonly dropped: number;
}

/** The spectral densities of the variables that `stoch_simul` lists. */
export interface ComputedSpectrum {
  /** From 0 to π. */
  readonly frequencies: number[];
  /** An entry for each frequency. */
  readonly density: SeriesByName;
}

/** Paths under perfect foresight, in the periods 1 to T. */
export interface ComputedPerfectForesight extends ComputedPaths {
  /** If not, the variables are NaN in every period. */
  readonly isSolved: boolean;
  /** The variables in period 0. */
  readonly initial: Values;
  /** The variables in period T + 1. */
  readonly terminal: Values;
  /** Absent if it is not solved. */
  readonly accuracy?: SolutionAccuracy;
}

/** A simulation with occasionally binding constraints, in levels. */
export interface ComputedOccbin {
  readonly piecewise: SeriesByName;
  /** The same with the constraints ignored. */
  readonly linear: SeriesByName;
  /** For each constraint, whether it binds in each period. */
  readonly binds: Record<string, boolean[]>;
  /** Of the piecewise path. */
  readonly accuracy?: SolutionAccuracy;
}

/** The discounted sum of the planner's objective. */
export interface ComputedWelfare {
  /** Its mean; under perfect foresight, that of staying in the last period for ever. */
  readonly unconditional: number;
  /** From the initial values, with the lagged multipliers at their steady state. */
  readonly conditional: number;
  /** With them at zero. Absent under perfect foresight. */
  readonly conditionalOnZeroMultipliers?: number;
}

/** The result of `osr`. */
export interface ComputedSimpleRule {
  /** The best coefficients that were found. */
  readonly values: Values;
  readonly loss: number;
  readonly hasConverged: boolean;
}

/** A forecast at one set of parameters. Its intervals allow for future shocks alone. */
export interface ComputedForecast extends IntervalsByName {
  /** The probability of the intervals. */
  readonly coverage: number;
  /** Those of the periods, if the data have dates. */
  readonly dates?: string[];
  /** For the observed variables, if any has a measurement error. */
  readonly withMeasurementErrors?: IntervalsByName;
}

/** The result of `conditional_forecast`. */
export interface ComputedConditionalForecast {
  /** The probability of the intervals. */
  readonly coverage: number;
  /** With the constrained paths. The first entry is that of period 0, where the forecast starts. */
  readonly conditional: IntervalsByName;
  /** Without them, also from period 0. */
  readonly unconditional: IntervalsByName;
  /** The shocks of `controlled_varexo`, in the constrained periods. */
  readonly instruments: IntervalsByName;
}

/** The mode of a posterior or a likelihood. The standard deviation of a shock `e` is named `SE_e`. */
export interface ComputedMode {
  /** False under maximum likelihood. */
  readonly isBayesian: boolean;
  readonly values: Values;
  /** NaN without a Hessian, and where the density is flat. */
  readonly standardErrors: Values;
  /** The log likelihood, plus the log prior if there is one. */
  readonly logDensity: number;
  /** By Laplace's approximation, for a posterior with a Hessian. */
  readonly logMarginalDensity?: number;
  /** The parameters that lie at a bound. */
  readonly atBounds: string[];
}

/** The posterior distribution of one number. */
export interface PosteriorSummary {
  readonly mean: number;
  readonly median: number;
  readonly standardDeviation: number;
  /** With `upper`, the shortest interval that has the probability `coverage`. */
  readonly lower: number;
  readonly upper: number;
}

/** The posterior distribution of an estimated parameter, and how well its chains mixed. */
export interface ParameterSummary extends PosteriorSummary {
  /** Near 1 if the chains agree. */
  readonly rHat: number;
  /** How many independent draws the chains are worth. */
  readonly effectiveSize: number;
}

/** What the draws of an estimation say of its parameters, which are named as in a mode. */
export interface ComputedPosterior {
  /** The probability of the intervals. */
  readonly coverage: number;
  readonly parameters: Record<string, ParameterSummary>;
  /** By the modified harmonic mean. */
  readonly logMarginalDensity: number;
  /** Over all chains, without the burn-in. */
  readonly drawCount: number;
  /** For each chain, the share of its proposals that were accepted. */
  readonly acceptance: number[];
}

/** Paths over the posterior: their means and medians, and the bounds of the shortest interval in each period. */
export interface PosteriorPaths extends IntervalsByName {
  readonly median: SeriesByName;
}

/** The result of `bayesian_irf`. */
export interface ComputedPosteriorResponses {
  /** The probability of the intervals. */
  readonly coverage: number;
  /** `byShock.e.mean.y[0]` is the mean response of y to e on impact. */
  readonly byShock: Record<string, PosteriorPaths>;
}

/** The result of `moments_varendo`. */
export interface ComputedPosteriorMoments {
  /** The probability of the intervals. */
  readonly coverage: number;
  readonly variance: Record<string, PosteriorSummary>;
  /** Of each variable with its own past, from lag 1 on. */
  readonly autocorrelation: Record<string, PosteriorSummary[]>;
  /** In percent, by variable and then by shock. */
  readonly varianceDecomposition?: Record<string, Record<string, PosteriorSummary>>;
}

/** Smoothed series and forecasts over the posterior, as far as the options of `estimation` ask for them. */
export interface ComputedPosteriorSmoother {
  /** The probability of the intervals. */
  readonly coverage: number;
  /** Given all the data. */
  readonly smoothed?: PosteriorPaths;
  /** Given the data up to each period. */
  readonly updated?: PosteriorPaths;
  /** In each period, the forecast for the next. */
  readonly filtered?: PosteriorPaths;
  readonly shocks?: PosteriorPaths;
  /** After the sample, with the uncertainty of the parameters alone. */
  readonly meanForecast?: PosteriorPaths;
  /** With that of future shocks too. */
  readonly pointForecast?: PosteriorPaths;
}

/** One model of a comparison. */
export interface ComparedModel {
  /** As the statement gives it, without folder or extension. */
  readonly name: string;
  readonly priorProbability: number;
  readonly logMarginalDensity: number;
  readonly posteriorProbability: number;
}

/** The result of `model_comparison`. */
export interface ComputedModelComparison {
  /** In the order of the statement. */
  readonly models: ComparedModel[];
}

/** The verdict of one rank test. Parameters are named as in a mode. */
export interface IdentificationTest {
  /** Empty if all parameters are identified. */
  readonly unidentified: string[];
  /** Those of them that have no effect at all. */
  readonly withoutEffect: string[];
  /** Sets of the others whose effects can offset one another. */
  readonly dependences: string[][];
}

/** Something for each of the rank tests that were made. */
export interface ByIdentificationTest<T> {
  readonly reducedForm?: T;
  readonly minimal?: T;
  readonly spectrum?: T;
  readonly moments?: T;
}

/** The result of `identification` at one point. */
export interface ComputedIdentification {
  /** The point. */
  readonly values: Values;
  readonly tests: ByIdentificationTest<IdentificationTest>;
  /** The size of each value over its asymptotic standard error. */
  readonly strength?: Values;
}

/** The result of `identification` over draws from the prior. */
export interface ComputedIdentificationOverPrior {
  readonly drawCount: number;
  /** The further draws that were out of bounds or had no solution. */
  readonly rejectedCount: number;
  /** In how many draws each parameter is not identified. */
  readonly unidentifiedCounts: ByIdentificationTest<Values>;
}

/** The smoother at one set of parameters. Variables include their constants and trends. */
export interface ComputedSmoother {
  /** Given all the data. */
  readonly smoothed: SeriesByName;
  /** Given the data up to each period. */
  readonly updated: SeriesByName;
  /** In each period, the forecast for the next. */
  readonly filtered: SeriesByName;
  /** Given all the data. */
  readonly shocks: SeriesByName;
  /** By observed variable, given all the data. */
  readonly measurementErrors: SeriesByName;
}

/** The history of one variable, as a deviation from its steady state: `total` is the sum of `parts` and `remainder`. */
export interface DecomposedSeries {
  readonly total: number[];
  /** By shock or, in a decomposition by initial values, by variable. */
  readonly parts: SeriesByName;
  /** The effect of the initial values or, in a decomposition by those, of the shocks. */
  readonly remainder: number[];
}

/** A historical decomposition of the declared variables. */
export interface ComputedDecomposition {
  /** `byVariable.y.parts.e` is what e contributed to y in each period. */
  readonly byVariable: Record<string, DecomposedSeries>;
}

/** The result of `realtime_shock_decomposition`, with each period taken from its own vintage of the data. */
export interface ComputedRealTimeDecomposition {
  /** Given the data up to each period; then the forecast of the last vintage. */
  readonly history: ComputedDecomposition;
  /** Given the data up to the period before. */
  readonly forecasts: ComputedDecomposition;
  /** The effect of each period's own shocks. */
  readonly conditional: ComputedDecomposition;
}

/** Each kind of result, with its type. Later versions add kinds. */
export interface ComputedKinds {
  /** From `steady`, and from any command that solves the model. */
  readonly steadyState: ComputedSteadyState;
  /** From `resid`. */
  readonly residuals: ComputedResiduals;
  /** From `check`. */
  readonly stability: ComputedStability;
  /** From `stoch_simul`, and from any other command that replaces `oo_.dr`. */
  readonly solution: ComputedSolution;
  /** From `stoch_simul`, and from the commands for optimal policy that end with it. */
  readonly moments: ComputedMoments;
  /** From the same commands as `moments`, unless `irf=0`. */
  readonly responses: ComputedResponses;
  /** From the same commands as `moments`, with `periods`. */
  readonly simulation: ComputedSimulation;
  /** From the same commands as `moments`, with `spectral_density`. */
  readonly spectrum: ComputedSpectrum;
  /** From `perfect_foresight_solver` and `simul`, with or without expectation errors. */
  readonly perfectForesight: ComputedPerfectForesight;
  /** From `extended_path`. */
  readonly extendedPath: ComputedPaths;
  /** From `det_cond_forecast`. */
  readonly scenario: ComputedPaths;
  /** From `occbin_solver`. */
  readonly occbin: ComputedOccbin;
  /** From `evaluate_planner_objective`, `ramsey_policy` and `discretionary_policy`. */
  readonly welfare: ComputedWelfare;
  /** From `osr`. */
  readonly simpleRule: ComputedSimpleRule;
  /** From `forecast`, and from that option of an estimation without draws. */
  readonly forecast: ComputedForecast;
  /** From `conditional_forecast`. */
  readonly conditionalForecast: ComputedConditionalForecast;
  /** From `estimation`. */
  readonly mode: ComputedMode;
  /** From `estimation` with draws. */
  readonly posterior: ComputedPosterior;
  /** From `estimation` with draws and `bayesian_irf`. */
  readonly posteriorResponses: ComputedPosteriorResponses;
  /** From `estimation` with draws and `moments_varendo`. */
  readonly posteriorMoments: ComputedPosteriorMoments;
  /** From `estimation` with draws and `smoother`, `filtered_vars` or `forecast`. */
  readonly posteriorSmoother: ComputedPosteriorSmoother;
  /** From `model_comparison`. */
  readonly modelComparison: ComputedModelComparison;
  /** From `identification`. */
  readonly identification: ComputedIdentification;
  /** From `identification` with `prior_mc`. */
  readonly identificationOverPrior: ComputedIdentificationOverPrior;
  /** From `calib_smoother`, `estimation` and the decompositions. */
  readonly smoother: ComputedSmoother;
  /** From `shock_decomposition`. */
  readonly shockDecomposition: ComputedDecomposition;
  /** From `initial_condition_decomposition`. */
  readonly initialValueDecomposition: ComputedDecomposition;
  /** From `realtime_shock_decomposition`. */
  readonly realTimeDecomposition: ComputedRealTimeDecomposition;
}

/** One result of a run, and where it came from. */
export interface HistoryEntryOf<Kind extends keyof ComputedKinds> {
  readonly kind: Kind;
  readonly value: ComputedKinds[Kind];
  /** How many results of this kind the run had computed before, whether or not they were kept. */
  readonly index: number;
  /** The name of the .mod file, as in `M_.fname`. */
  readonly model: string;
  /** The statement, or the call of a MATLAB function, that computed it. */
  readonly location?: SourceLocation;
}

/** A result of any kind. A test of `kind` narrows `value`; allow for kinds that later versions add. */
export type HistoryEntry = { [Kind in keyof ComputedKinds]: HistoryEntryOf<Kind> }[keyof ComputedKinds];
