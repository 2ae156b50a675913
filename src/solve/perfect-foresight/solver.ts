import type { Strides } from '../../numeric/roots/continuation.js';
import { solveNonlinearSystem } from '../../numeric/roots/system.js';
import { clamp } from '../../numeric/vectors.js';
import { withComplementarity, type Complementarity } from './complementarity.js';
import type { PeriodEquations } from './equations.js';
import { DEFAULT_HOMOTOPY, followHomotopy } from './homotopy.js';
import { solveByNewton, type NewtonOptions, type NewtonResult } from './newton.js';
import { constantPaths, copyPaths, periodCount, unknownsOf, windowOf, type Paths } from './paths.js';
import { StackedSystem } from './stacked-system.js';

export interface PathOptions {
  /** The largest residual that a solution may have. */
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
  /** The largest residual in size, which may be NaN; its equation, from 0; and its period, from 1. */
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
  private readonly system: StackedSystem;
  private readonly options: PathOptions;
  private readonly newton: NewtonOptions;

  constructor(equations: PeriodEquations, options: Partial<PathOptions> = {}) {
    this.options = { ...DEFAULTS, ...options };
    const { tolerance, maxIterations, conditions } = this.options;
    this.system = new StackedSystem(withComplementarity(equations, conditions));
    this.newton = { tolerance, maxIterations, polish: true };
  }

  /** Overwrites the guess in `paths`. Unless the status is `solved`, what is left there is no solution. */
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
        return { status: 'solved', iterations, homotopyShare, undetermined: result.undetermined };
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
    for (let turn = 0; turn < periods; turn++) {
      const period = forwards ? turn + 1 : periods - turn;
      const window = windowOf(paths, period, 1);
      const attempt = this.solvePeriod(window, window.endogenous.column(forwards ? 0 : 2));
      iterations += attempt.iterations;
      if (attempt.status !== 'solved') return { ...this.conclude(window, attempt), iterations, period };
      undetermined ??= attempt.undetermined;
      this.enforceBounds(window);
    }
    return this.conclude(paths, { status: 'solved', iterations, undetermined });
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
    const { x, converged } = solveNonlinearSystem({ size: y.length, residual }, guess, { tolerance: newton.tolerance });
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
    const residuals = this.system.residuals(paths);
    let worst = 0;
    for (let at = 1; at < residuals.length && !Number.isNaN(residuals[worst]); at++) {
      if (!(Math.abs(residuals[at]) <= Math.abs(residuals[worst]))) worst = at;
    }
    const { size } = this.system.equations;
    const residual = Math.abs(residuals[worst]);
    const status = attempt.status === 'solved' && !(residual <= this.options.tolerance) ? 'stalled' : attempt.status;
    return { ...attempt, status, residual, equation: worst % size, period: Math.floor(worst / size) + 1 };
  }
}
