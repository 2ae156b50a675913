/** A piecewise-linear path under surprises: in each period the regimes are found anew, with no more shocks expected. */
import { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { Constraint } from '../../model/occbin/constraints.js';
import type { ModelPoint } from '../../model/point.js';
import { type Accuracy, FAILED_RESIDUAL, worseOf } from '../accuracy.js';
import type { DecisionRule } from '../first-order/solution.js';
import { pathAccuracy } from './accuracy.js';
import { type PathCheck, pathCheck } from './conditions.js';
import { RegimeRules, followRules } from './rules.js';
import {
  type RegimePaths,
  type SearchFailure,
  type SearchOptions,
  type SearchResult,
  resized,
  searchRegimes,
} from './search.js';

export interface PiecewiseModel {
  readonly model: Model;
  readonly constraints: readonly Constraint[];
  /** The steady state and the first-order rule of the reference regime. */
  readonly point: ModelPoint;
  readonly rule: DecisionRule;
}

export interface Lookahead extends SearchOptions {
  /** For how many periods after a shock the conditions are checked, at the least. */
  readonly horizon: number;
}

export interface Experiment extends Lookahead {
  /** y(0), in deviations from the steady state. */
  readonly start: Float64Array;
  /** A row for each shock and a column for each period: at least one, and at most `periods`. */
  readonly shocks: Matrix;
  readonly periods: number;
  /** Whether each period's search starts from the reference regime, and not from what was expected before. */
  readonly forgetRegimes: boolean;
}

/** What is expected once a period's shock is known. Its first period is that one. */
export interface Outlook {
  readonly regimes: Uint8Array;
  readonly iterations: number;
  /** The guesses of a cycle, one of which was accepted. */
  readonly cycle?: readonly Uint8Array[];
}

export interface PiecewisePaths {
  readonly failure?: undefined;
  /** Deviations from the steady state, with a column for each period. */
  readonly piecewise: Matrix;
  /** The same with the constraints ignored. */
  readonly linear: Matrix;
  /** The regime that held in each period. */
  readonly realised: Uint8Array;
  /** One for each column of the shocks. */
  readonly outlooks: readonly Outlook[];
  /** Of the piecewise path, given the rule of the reference regime. */
  readonly accuracy?: Accuracy;
}

/** A simulation with what it needs to be read: its constraints, and the steady state that it deviates from. */
export interface PiecewiseSimulation extends PiecewisePaths, Pick<PiecewiseModel, 'constraints' | 'point'> {}

export function simulatePiecewise(
  { model, constraints, point, rule }: PiecewiseModel,
  experiment: Experiment,
): PiecewisePaths | { readonly failure: SearchFailure; readonly period: number } {
  const { shocks, periods } = experiment;
  const { states } = model.timing;
  const rules = new RegimeRules(model, constraints, point, rule);
  const check = pathCheck(model, constraints, point);
  const [piecewise, linear] = [new Matrix(model.variableCount, periods), new Matrix(model.variableCount, periods)];
  const realised = new Uint8Array(periods);
  const outlooks: Outlook[] = [];
  let accuracy: Accuracy | undefined;
  for (let t = 0; t < shocks.cols; t++) {
    const kept = t === shocks.cols - 1 ? periods - t : 1;
    const shock = shocks.column(t);
    const before = (path: Matrix): Float64Array => (t === 0 ? experiment.start : path.column(t - 1));
    const expected = t === 0 || experiment.forgetRegimes ? new Uint8Array() : outlooks[t - 1].regimes.subarray(1);
    const guess = resized(expected, Math.max(kept, expected.length));
    const result = respond({ states, rules, check }, { start: before(piecewise), shock, guess }, experiment);
    if (result.failure) return { failure: result.failure, period: t };

    const { regimes, path } = result.trial;
    const own = pathAccuracy(rules, states, { start: before(piecewise), shock, regimes, path }, kept);
    if (!(own.residual <= FAILED_RESIDUAL && own.digits > 0)) return { failure: { kind: 'inaccurate' }, period: t };
    accuracy = worseOf(accuracy, own);
    outlooks.push({ regimes, iterations: result.iterations, cycle: result.cycle });
    realised.set(regimes.subarray(0, kept), t);
    piecewise.setBlock(0, t, path.columnView(0, kept));
    linear.setBlock(0, t, followRules(states, [], rules.reference, { start: before(linear), shock, length: kept }));
  }
  return { piecewise, linear, realised, outlooks, accuracy };
}

export interface PreparedRegimes {
  readonly states: readonly number[];
  readonly rules: RegimeRules;
  readonly check: PathCheck;
}

/** The regimes and the path that agents expect after one shock. `guess` is lengthened to the horizon. */
export function respond(
  { states, rules, check }: PreparedRegimes,
  { start, shock, guess }: { start: Float64Array; shock: Float64Array; guess: Uint8Array },
  options: Lookahead,
): SearchResult {
  const pathAlong: RegimePaths['pathAlong'] = (regimes) => {
    const along = rules.along(regimes);
    const span = { start, shock, length: regimes.length };
    return Array.isArray(along) ? followRules(states, along, rules.reference, span) : along;
  };
  return searchRegimes({ pathAlong, check }, resized(guess, Math.max(options.horizon + 1, guess.length)), options);
}
