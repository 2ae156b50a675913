import type { Strides } from '../../numeric/roots/continuation.js';
import { solveScaledSystem } from '../../numeric/roots/scaled-system.js';
import { clamp, maxNorm } from '../../numeric/vectors.js';
import { type Accuracy, worseOf } from '../accuracy.js';
import { withComplementarity, type Complementarity } from './complementarity.js';
import type { PeriodEquations } from './equations.js';
import { DEFAULT_HOMOTOPY, followHomotopy } from './homotopy.js';
import { meetsTolerance, solveByNewton, type NewtonOptions, type NewtonResult } from './newton.js';
import { constantPaths, copyPaths, periodCount, unknownsOf, windowOf, type Paths } from './paths.js';
import { StackedSystem } from './stacked-system.js';
import { type BalancedUnits, type PathUnits, ownUnits } from './units.js';

export interface PathOptions {
  /** The largest residual that a solution may have, as a share of the size of its equation's terms. */
  readonly tolerance: number;
  /** For each run of Newton's method. */
  readonly maxIterations: number;
  readonly homotopy: Strides | false;
  readonly conditions: readonly Complementarity[];
}

const DEFAULTS: PathOptions = { tolerance: 1e-5, maxIterations: 50, homotopy: DEFAULT_HOMOTOPY, conditions: [] };

/** The most variables for which a single period is also given to the dense trust-region solver. */
const DENSE_LIMIT = 300;

interface PathAttempt extends NewtonResult {
  /** How far the homotopy came, from 0 to 1, if one was needed. */
  readonly homotopyShare?: number;
}

export interface PathOutcome extends PathAttempt {
  /** The residual that the search took for the largest, which may be NaN; its equation, from 0; its period, from 1. */
  readonly residual: number;
  readonly equation: number;
  readonly period: number;
}

/**
 * Finds y(1) … y(T) with f(y(t-1), y(t), y(t+1), x(t)) = 0 in every period, given y(0), y(T+1) and x. One solver serves
 * any number of problems of any length:
 *
 *     new PathSolver(dynamicEquations(model, point)).solve(paths)
 */
export class PathSolver {
  private readonly options: PathOptions;
  /** Found at the first problem, and kept. */
  private balanced: BalancedUnits | undefined;
  private readonly searches: PathSearch[] = [];

  constructor(
    readonly equations: PeriodEquations,
    options: Partial<PathOptions> = {},
  ) {
    this.options = { ...DEFAULTS, ...options };
  }

  /**
   * Overwrites the guess in `paths`. Unless the status is `solved`, what is left there is no solution. A model of
   * ordinary size is searched in its own units, and any other in balanced ones; the other choice is the last resort.
   */
  solve(paths: Paths): PathOutcome {
    const guess = unknownsOf(paths).slice();
    const first = this.search(0, paths).solve(paths);
    if (first.status === 'solved' || first.status === 'not-finite') return first;
    unknownsOf(paths).set(guess);
    const second = this.search(1, paths).solve(paths);
    return second.status === 'solved' ? second : first;
  }

  /** The units that suit the equations, as they are along the first paths that this solver saw. */
  balancedUnits(paths: Paths): BalancedUnits {
    return (this.balanced ??= new StackedSystem(this.equations).balanceAt(paths));
  }

  private search(turn: 0 | 1, paths: Paths): PathSearch {
    const { equations, options } = this;
    const balanced = this.balancedUnits(paths);
    const isOwn = balanced.isModerate === (turn === 0);
    return (this.searches[turn] ??= new PathSearch(
      equations,
      options,
      isOwn ? ownUnits(equations.size) : balanced,
      balanced,
    ));
  }
}

/** Newton's method and its fallbacks, in one choice of units. */
class PathSearch {
  private readonly system: StackedSystem;
  private readonly newton: NewtonOptions;

  constructor(
    equations: PeriodEquations,
    private readonly options: PathOptions,
    units: PathUnits,
    balanced: PathUnits,
  ) {
    const { tolerance, maxIterations, conditions } = options;
    this.system = new StackedSystem(withComplementarity(equations, conditions, units), units, balanced);
    this.newton = { tolerance, maxIterations, polish: true };
  }

  solve(paths: Paths): PathOutcome {
    const { lagCount, leadCount } = this.system;
    if (lagCount === 0 || leadCount === 0) return this.solveRecursively(paths, leadCount === 0);
    return this.conclude(paths, this.solveStacked(paths));
  }

  private solveStacked(paths: Paths): PathAttempt {
    const { system, newton } = this;
    const { homotopy } = this.options;
    const guess = unknownsOf(paths).slice();
    const direct = solveByNewton(system, paths, newton);
    if (direct.status === 'solved' || !homotopy) return direct;
    let { iterations } = direct;
    let homotopyShare = 0;
    for (const easy of this.easyProblems(paths, guess)) {
      const result = followHomotopy(system, easy, paths, { ...newton, ...homotopy });
      iterations += result.iterations;
      homotopyShare = Math.max(homotopyShare, result.share);
      if (homotopyShare === 1)
        return {
          status: 'solved',
          iterations,
          homotopyShare,
          undetermined: result.undetermined,
          accuracy: result.accuracy,
        };
    }
    // If smaller shocks can be solved, it is not the form of the equations that makes the Jacobian singular.
    const status = direct.status === 'singular' && homotopyShare > 0 ? 'stalled' : direct.status;
    return { status, iterations, homotopyShare };
  }

  /** Rest at the steady state; rest at the initial condition, if that differs; and the guess itself. */
  private *easyProblems(paths: Paths, guess: Float64Array): Generator<Paths> {
    const { steadyState, steadyShocks } = this.system.equations.point;
    const periods = periodCount(paths);
    yield constantPaths(steadyState, steadyShocks, periods);
    const initial = paths.endogenous.column(0);
    if (initial.some((value, i) => value !== steadyState[i]))
      yield constantPaths(initial, paths.exogenous.column(0), periods);
    const guessed = copyPaths(paths);
    unknownsOf(guessed).set(guess);
    yield guessed;
  }

  /** A model without leads is solved from its first period on, and one without lags from its last. */
  private solveRecursively(paths: Paths, forwards: boolean): PathOutcome {
    const periods = periodCount(paths);
    let iterations = 0;
    let undetermined: readonly number[] | undefined;
    let accuracy: Accuracy | undefined;
    for (let turn = 0; turn < periods; turn++) {
      const period = forwards ? turn + 1 : periods - turn;
      const window = windowOf(paths, period, 1);
      const attempt = this.solvePeriod(window, window.endogenous.column(forwards ? 0 : 2));
      iterations += attempt.iterations;
      if (attempt.status !== 'solved') return { ...this.conclude(window, attempt), iterations, period };
      undetermined ??= attempt.undetermined;
      accuracy = worseOf(accuracy, attempt.accuracy);
      this.enforceBounds(window);
    }
    return this.conclude(paths, { status: 'solved', iterations, undetermined, accuracy });
  }

  /** Starts from the period just solved, which keeps to one branch where there are several roots; then from the guess. */
  private solvePeriod(window: Paths, neighbour: Float64Array): PathAttempt {
    const { system, newton } = this;
    const y = unknownsOf(window);
    const guess = y.slice();
    if (system.lagCount + system.leadCount > 0) {
      y.set(neighbour);
      const attempt = solveByNewton(system, window, newton);
      if (attempt.status === 'solved') return attempt;
      y.set(guess);
    }
    const attempt = this.solveStacked(window);
    if (attempt.status === 'solved' || y.length > DENSE_LIMIT) return attempt;
    const residual = (values: Float64Array, out: Float64Array): void => {
      y.set(values);
      system.residuals(window, out);
    };
    const scales = { unknowns: system.units.units, residuals: system.units.weights.map((weight) => 1 / weight) };
    const { x, converged } = solveScaledSystem(
      { size: y.length, residual },
      guess,
      { tolerance: newton.tolerance },
      scales,
    );
    y.set(x);
    return converged ? solveByNewton(system, window, newton) : attempt;
  }

  /** Rounding may leave a variable just beyond its bound. */
  private enforceBounds(paths: Paths): void {
    const { endogenous } = paths;
    for (const { variable, lower, upper } of this.options.conditions) {
      for (let t = 1; t <= periodCount(paths); t++)
        endogenous.set(variable, t, clamp(endogenous.get(variable, t), lower, upper));
    }
  }

  private conclude(paths: Paths, attempt: PathAttempt): PathOutcome {
    if (attempt.status === 'solved') this.enforceBounds(paths);
    const { system } = this;
    const residuals = system.residuals(paths);
    const weighted = system.weighted(residuals);
    let worst = 0;
    for (let at = 1; at < weighted.length && !Number.isNaN(weighted[worst]); at++) {
      if (!(Math.abs(weighted[at]) <= Math.abs(weighted[worst]))) worst = at;
    }
    const { size } = system.equations;
    const place = {
      residual: Math.abs(residuals[worst]),
      equation: worst % size,
      period: Math.floor(worst / size) + 1,
    };
    const holds = (): boolean =>
      meetsTolerance(system.relativeResidual(paths, residuals), maxNorm(residuals), this.options.tolerance);
    if (attempt.status !== 'solved' || holds()) return { ...attempt, ...place };
    return { ...attempt, ...place, status: 'stalled', accuracy: undefined };
  }
}
