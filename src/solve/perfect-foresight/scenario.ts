// A forecast under a scenario. In each period that brings news, agents solve for the perfect-foresight path under all
// that they then know. Where an endogenous variable is to take a value, a shock of the same period is solved for.
import { type SystemScales, solveScaledSystem } from '../../numeric/roots/scaled-system.js';
import { addScaled, maxNorm } from '../../numeric/vectors.js';
import { type Paths, copyPaths, unknownsOf, windowOf } from './paths.js';
import type { PathOutcome, PathSolver } from './solver.js';
import { StackedSystem } from './stacked-system.js';

/** As a share of the size of the variables that are to meet their targets. */
const TARGET_TOLERANCE = 1e-9;
/** A change in the residuals of this share of their terms is safely above rounding. */
const VISIBLE_CHANGE = 1e-10;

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
      out[k] = isSolved ? paths.endogenous.get(variable, period) - value : NaN;
    });
  };
  const start = targets.map(({ shock, period }) => paths.exogenous.get(shock, period));
  const { x, converged } = solveScaledSystem(
    { size: targets.length, residual },
    start,
    { tolerance: TARGET_TOLERANCE },
    targetScales(solver, paths, targets),
  );
  if (converged) residual(x, new Float64Array(x.length));
  return converged;
}

/** For each target the size of its variable, and the change in its shock that moves the equations by as much. */
function targetScales(solver: PathSolver, paths: Paths, targets: readonly Required<Condition>[]): SystemScales {
  const balanced = solver.balancedUnits(paths);
  const system = new StackedSystem(solver.equations, balanced);
  const size =
    maxNorm(
      targets.map(
        ({ variable, period, value }) =>
          (Math.abs(value) + Math.abs(paths.endogenous.get(variable, period))) / balanced.units[variable],
      ),
    ) || 1;
  const shockScale = ({ shock, period }: Condition): number => {
    // A shock with a lead or a lag enters its own period through an auxiliary variable.
    const window = copyPaths(windowOf(paths, period, 1));
    const [before, given] = [system.residuals(window), window.exogenous.get(shock, 1)];
    for (let change = 1e-60; change < 1e60; change *= 1e3) {
      window.exogenous.set(shock, 1, given + change);
      const effect = maxNorm(system.weighted(addScaled(system.residuals(window), before, -1)));
      if (effect > VISIBLE_CHANGE * size) return (change * size) / effect;
    }
    return 1;
  };
  return {
    unknowns: targets.map(shockScale),
    residuals: targets.map(({ variable }) => size * balanced.units[variable]),
  };
}
