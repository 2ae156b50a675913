// Guess and verify (Guerrieri and Iacoviello 2015): solve along a guessed sequence of regimes, switch each constraint in
// the periods where the path meets its condition to leave, and repeat until nothing is switched.
import type { Matrix } from '../../linalg/matrix.js';
import { type Regime, binds } from '../../model/occbin/regimes.js';
import type { PathCheck, Violations } from './conditions.js';

export interface SearchOptions {
  readonly maxIterations: number;
  /** The horizon is doubled while a constraint binds at its end, up to this. */
  readonly longestHorizon: number;
  /** Whether a constraint is relaxed in one period at a time, the last first. */
  readonly relaxSlowly: boolean;
  /** Whether the guess of a cycle that breaks the conditions least is taken as the solution. */
  readonly acceptCycle: boolean;
}

/** Periods count from 0, which is that of the shock. */
export type SearchFailure =
  | { readonly kind: 'cycle'; readonly guesses: readonly Uint8Array[] }
  | { readonly kind: 'iterations'; readonly changes: Uint8Array }
  | { readonly kind: 'never-slack'; readonly regimes: Uint8Array }
  | { readonly kind: 'singular'; readonly period: number; readonly regime: Regime }
  | { readonly kind: 'inaccurate' }
  | { readonly kind: 'undefined-condition'; readonly period: number; readonly constraint: number };

export interface RegimeTrial {
  readonly regimes: Uint8Array;
  /** Deviations from the steady state, with a column for each of `regimes`. */
  readonly path: Matrix;
  readonly violations: Violations;
}

export type SearchResult =
  | {
      readonly failure?: undefined;
      readonly trial: RegimeTrial;
      readonly iterations: number;
      readonly cycle?: Uint8Array[];
    }
  | { readonly failure: SearchFailure };

export interface RegimePaths {
  pathAlong(regimes: Uint8Array): Matrix | { singularPeriod: number };
  readonly check: PathCheck;
}

export function searchRegimes(problem: RegimePaths, guess: Uint8Array, options: SearchOptions): SearchResult {
  const trials: RegimeTrial[] = [];
  for (let regimes = guess; ;) {
    const path = problem.pathAlong(regimes);
    if ('singularPeriod' in path)
      return { failure: { kind: 'singular', period: path.singularPeriod, regime: regimes[path.singularPeriod] } };
    const trial = { regimes, path, violations: problem.check(path, regimes) };
    const { changes, count, undefinedAt } = trial.violations;
    const iterations = trials.push(trial);
    if (count === 0)
      return undefinedAt ? { failure: { kind: 'undefined-condition', ...undefinedAt } } : { trial, iterations };

    regimes = nextGuess(regimes, changes, options.relaxSlowly);
    if (regimes[regimes.length - 1] !== 0) {
      if (regimes.length >= options.longestHorizon) return { failure: { kind: 'never-slack', regimes } };
      regimes = resized(regimes, Math.min(2 * regimes.length, options.longestHorizon));
    }
    const repeated = trials.findIndex((earlier) => areEqual(earlier.regimes, regimes));
    if (repeated >= 0) return endOfCycle(trials.slice(repeated), iterations, options);
    if (iterations >= options.maxIterations) return { failure: { kind: 'iterations', changes } };
  }
}

/** Cut short, or continued with the reference regime. */
export function resized(regimes: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  result.set(regimes.subarray(0, length));
  return result;
}

export function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((regime, t) => regime === b[t]);
}

function nextGuess(regimes: Uint8Array, changes: Uint8Array, relaxSlowly: boolean): Uint8Array {
  const next = regimes.slice();
  let relaxedLater = 0;
  for (let t = next.length - 1; t >= 0; t--) {
    next[t] ^= relaxSlowly ? changes[t] & ~(regimes[t] & relaxedLater) : changes[t];
    relaxedLater |= changes[t] & regimes[t];
  }
  return next;
}

function endOfCycle(trials: readonly RegimeTrial[], iterations: number, { acceptCycle }: SearchOptions): SearchResult {
  const guesses = trials.map(({ regimes }) => regimes);
  if (!acceptCycle) return { failure: { kind: 'cycle', guesses } };
  const trial = trials.reduce((best, each) => (each.violations.largest < best.violations.largest ? each : best));
  return { trial, iterations, cycle: guesses };
}

export interface Spell {
  readonly binding: boolean;
  readonly first: number;
  readonly last: number;
}

/** The runs of periods in which one constraint keeps its state. */
export function spellsOf(regimes: ArrayLike<Regime>, constraint: number): Spell[] {
  const spells: Spell[] = [];
  for (let first = 0, t = 1; t <= regimes.length; t++) {
    const binding = binds(regimes[first], constraint);
    if (t < regimes.length && binds(regimes[t], constraint) === binding) continue;
    spells.push({ binding, first, last: t - 1 });
    first = t;
  }
  return spells;
}
