// A forecast under a scenario. In each period that brings news, agents solve for the perfect-foresight path under all
// that they then know. Where an endogenous variable is to take a value, a shock of the same period is solved for.
import { solveNonlinearSystem } from '../../numeric/roots/system.js';
import { type Paths, unknownsOf, windowOf } from './paths.js';
import type { PathOutcome, PathSolver } from './solver.js';

const TARGET_TOLERANCE = 1e-9;

export interface Condition {
  /** From 1. */
  readonly period: number;
  /** Whether it is known from period 1 on, or only in its own period. */
  readonly foreseen: boolean;
  readonly shock: number;
  /** With a variable, `value` is its target and the shock is free. Otherwise `value` is the shock's. */
  readonly variable?: number;
  readonly value: number;
}

export interface ScenarioForecast {
  readonly conditions: readonly Condition[];
  /** The forecast is periods 1 to `periods` of `paths`, which go on until the economy is at rest. */
  readonly periods: number;
  readonly paths: Paths;
}

/** `period` is that of the news. Without `outcome`, paths were found, but no shocks that meet the targets. */
export interface ScenarioFailure {
  readonly period: number;
  readonly outcome?: PathOutcome;
}

/** Overwrites `paths`, which must reach `horizon` - 1 periods beyond the last condition, and be at rest from there on. */
export function followScenario(
  solver: PathSolver,
  paths: Paths,
  conditions: readonly Condition[],
  horizon: number,
): ScenarioFailure | undefined {
  const news = [...new Set([1, ...conditions.flatMap(({ foreseen, period }) => (foreseen ? [] : period))])];
  for (const period of news.sort((a, b) => a - b)) {
    const known = conditions.filter((each) => (each.foreseen ? each.period >= period : each.period === period));
    for (const each of known) if (each.variable === undefined) paths.exogenous.set(each.shock, each.period, each.value);
    const rest = windowOf(paths, period, horizon);
    const outcome = solver.solve(rest);
    if (outcome.status !== 'solved') return { period, outcome };
    const targets = known.filter((each): each is Required<Condition> => each.variable !== undefined);
    if (targets.length > 0 && !meetTargets(solver, paths, rest, targets)) return { period };
  }
  return undefined;
}

/** `rest` is a solved window of `paths`. */
function meetTargets(solver: PathSolver, paths: Paths, rest: Paths, targets: readonly Required<Condition>[]): boolean {
  const solved = unknownsOf(rest).slice();
  const residual = (shocks: Float64Array, out: Float64Array): void => {
    targets.forEach(({ shock, period }, k) => paths.exogenous.set(shock, period, shocks[k]));
    unknownsOf(rest).set(solved);
    const isSolved = solver.solve(rest).status === 'solved';
    if (isSolved) solved.set(unknownsOf(rest));
    targets.forEach(({ variable, period, value }, k) => {
      out[k] = isSolved ? (paths.endogenous.get(variable, period) - value) / (1 + Math.abs(value)) : NaN;
    });
  };
  const start = targets.map(({ shock, period }) => paths.exogenous.get(shock, period));
  const { x, converged } = solveNonlinearSystem({ size: targets.length, residual }, start, {
    tolerance: TARGET_TOLERANCE,
  });
  if (converged) residual(x, new Float64Array(x.length));
  return converged;
}
