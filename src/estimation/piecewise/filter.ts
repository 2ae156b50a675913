// The piecewise Kalman filter (Giovannini, Pfeiffer and Ratto 2021). In each period: guess the regimes that agents
// expect, update the last states and the shocks under the rule that follows from the guess, and let OccBin respond to
// those. The guess stands if OccBin finds it again. From a known start, with as many shocks as observations, each update
// solves for the shocks exactly: that is the inversion filter (Cuba-Borda, Guerrieri, Iacoviello and Zhong 2019).
import type { Matrix } from '../../linalg/matrix.js';
import type { Regimes } from '../../model/occbin/regimes.js';
import { type PeriodRule, followRules } from '../../solve/occbin/rules.js';
import { type SearchFailure, areEqual, resized } from '../../solve/occbin/search.js';
import { type Lookahead, type PreparedRegimes, respond } from '../../solve/occbin/simulate.js';
import { type Normal, type Observation, type PiecewiseStep, filterStep, statesAfter } from './step.js';

export interface PiecewiseOptions extends Lookahead {
  /** The most guesses for one period, and the most passes of the smoother. */
  readonly maxGuesses: number;
  /** Whether a new guess goes only half the way from the old one. */
  readonly relaxation: boolean;
}

export interface PiecewiseProblem extends PreparedRegimes, Pick<Regimes, 'faults'> {
  readonly start: Normal;
  /** Whether period 1 is a draw from the reference regime's distribution, whatever its conditions say, as in Dynare. */
  readonly startsSlack: boolean;
  readonly observations: readonly Observation[];
  readonly options: PiecewiseOptions;
}

/** Periods count from 0. */
export type PiecewiseFailure = { readonly period: number } & (
  | { readonly kind: 'search'; readonly cause: SearchFailure }
  | { readonly kind: 'singular'; readonly regimes: Uint8Array }
  | { readonly kind: 'inconsistent' }
);

/** What agents expect in one period. */
export interface Response {
  /** Up to the last period outside the reference regime. */
  readonly regimes: Uint8Array;
  /** Deviations, from that period on. */
  readonly path: Matrix;
}

export interface Pass {
  readonly steps: PiecewiseStep[];
  readonly responses: Response[];
}

/** `horizon` columns of each expected path are kept. */
export function filterPiecewise(problem: PiecewiseProblem, horizon = 1): Pass | PiecewiseFailure {
  const pass: Pass = { steps: [], responses: [] };
  let states = problem.start;
  for (let period = 0; period < problem.observations.length; period++) {
    const expected = pass.responses.at(-1)?.regimes.subarray(1) ?? new Uint8Array();
    const settled = settle(problem, period, states, expected);
    if ('kind' in settled) return settled;
    const [step, { regimes, path }] = settled;
    pass.steps.push(step);
    pass.responses.push({ regimes, path: path.columnView(0, horizon).clone() });
    states = statesAfter(step, problem.states);
  }
  return pass;
}

function settle(
  problem: PiecewiseProblem,
  period: number,
  states: Normal,
  expected: Uint8Array,
): [PiecewiseStep, Response] | PiecewiseFailure {
  const { maxGuesses, relaxation } = problem.options;
  const tried: Uint8Array[] = [];
  const trials: Trial[] = [];
  const isNew = (regimes: Uint8Array): boolean => !tried.some((each) => areEqual(each, regimes));
  let failure: PiecewiseFailure = { kind: 'inconsistent', period };
  for (let guess: Uint8Array | undefined = expected; guess && tried.length < maxGuesses;) {
    tried.push(guess);
    const step = stepAlong(problem, period, states, guess);
    if ('kind' in step) {
      // A constraint that would fix an observable does not bind now, though it may later.
      failure = step;
      guess = [trimmed(guess.map((regime, t) => (t === 0 ? 0 : regime))), new Uint8Array()].find(isNew);
      continue;
    }
    const response = responseTo(problem, period, step.updated, guess);
    if ('kind' in response) return response;
    if (areEqual(response.regimes, guess)) return [step, response];
    trials.push({ guess, step, response });
    // Two guesses may lead to each other, with the one that holds between them.
    const next: Uint8Array[] = [response.regimes, halfway(guess, response.regimes)];
    guess = (relaxation ? next.reverse() : next).find(isNew);
  }
  return likelierOfPair(problem, trials) ?? failure;
}

interface Trial {
  readonly guess: Uint8Array;
  readonly step: PiecewiseStep;
  readonly response: Response;
}

/**
 * On the border between two lengths of a spell, the shocks under each call for the other. Rejecting such draws would cut
 * holes into the posterior, so the likelier of the two stands.
 */
function likelierOfPair(problem: PiecewiseProblem, trials: readonly Trial[]): [PiecewiseStep, Response] | undefined {
  const leadsTo = (from: Trial, to: Trial): boolean => areEqual(from.response.regimes, to.guess);
  const paired = trials.filter((a) => trials.some((b) => leadsTo(a, b) && leadsTo(b, a)));
  if (paired.length === 0) return undefined;
  const { guess, step } = paired.reduce((best, each) => (each.step.logDensity > best.step.logDensity ? each : best));
  return [step, imposed(problem, guess, step.updated)];
}

/** The path under regimes that have rules, whether or not their conditions hold. */
function imposed({ states, rules, options }: PiecewiseProblem, regimes: Uint8Array, z: Matrix): Response {
  const span = { ...surpriseOf(states, rules.reference.r.length, z), length: options.horizon + 1 };
  return { regimes, path: followRules(states, rules.along(regimes) as PeriodRule[], rules.reference, span) };
}

/** z = [s(t-1); u(t)] as OccBin takes it. */
function surpriseOf(
  states: readonly number[],
  variableCount: number,
  z: Matrix,
): { start: Float64Array; shock: Float64Array } {
  const start = new Float64Array(variableCount);
  states.forEach((variable, k) => (start[variable] = z.data[k]));
  return { start, shock: z.data.subarray(states.length) };
}

export function stepAlong(
  { rules, observations }: PiecewiseProblem,
  period: number,
  states: Normal,
  regimes: Uint8Array,
): PiecewiseStep | PiecewiseFailure {
  const along = rules.along(regimes);
  if (Array.isArray(along))
    return (
      filterStep(states, along[0] ?? rules.reference, rules.reference, observations[period]) ?? {
        kind: 'singular',
        period,
        regimes,
      }
    );
  const cause = { kind: 'singular', period: along.singularPeriod, regime: regimes[along.singularPeriod] } as const;
  return { kind: 'search', period, cause };
}

/** OccBin's response to z = [s(t-1); u(t)]. */
export function responseTo(
  problem: PiecewiseProblem,
  period: number,
  z: Matrix,
  guess: Uint8Array,
): Response | PiecewiseFailure {
  const { states, rules, options } = problem;
  if (period === 0 && problem.startsSlack) return imposed(problem, new Uint8Array(), z);
  // The search needs a last period in the reference regime.
  const surprise = { ...surpriseOf(states, rules.reference.r.length, z), guess: resized(guess, guess.length + 1) };
  const result = respond(problem, surprise, options);
  if (result.failure) return { kind: 'search', period, cause: result.failure };
  const regimes = trimmed(result.trial.regimes);
  const faulty = regimes.findIndex((regime) => problem.faults.has(regime));
  if (faulty < 0) return { regimes, path: result.trial.path };
  return { kind: 'search', period, cause: { kind: 'singular', period: faulty, regime: regimes[faulty] } };
}

/** The periods in which a spell that is one period longer or shorter would have stood as well. */
export function ambiguousPeriods(problem: PiecewiseProblem, { steps, responses }: Pass): number[] {
  return [...responses.keys()].filter((period) => {
    const { regimes } = responses[period];
    if (regimes.length === 0) return false;
    const states = period === 0 ? problem.start : statesAfter(steps[period - 1], problem.states);
    return [Uint8Array.of(...regimes, regimes[regimes.length - 1]), trimmed(regimes.subarray(0, -1))].some((guess) => {
      const step = stepAlong(problem, period, states, guess);
      const response = 'kind' in step ? step : responseTo(problem, period, step.updated, guess);
      return !('kind' in response) && areEqual(response.regimes, guess);
    });
  });
}

function trimmed(regimes: Uint8Array): Uint8Array {
  return regimes.slice(0, regimes.findLastIndex((regime) => regime !== 0) + 1);
}

/** Takes over half of the periods in which `target` differs: the first if a spell grows, the last if it shrinks. */
function halfway(guess: Uint8Array, target: Uint8Array): Uint8Array {
  const length = Math.max(guess.length, target.length);
  const [result, goal] = [resized(guess, length), resized(target, length)];
  const differing = [...result.keys()].filter((t) => result[t] !== goal[t]);
  if (target.length < guess.length) differing.reverse();
  for (const t of differing.slice(0, Math.ceil(differing.length / 2))) result[t] = goal[t];
  return trimmed(result);
}
