/** A perfect-foresight path is forced to end at its terminal condition, even if the model would not stay there. */
import type { SourceLocation } from '../diagnostics/source.js';
import type { Matrix } from '../linalg/matrix.js';
import { listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { dynamicShares } from '../solve/steady-state/dynamic-residuals.js';
import type { Finding } from './finding.js';
import { short } from './wording.js';

/** A residual below this share of its equation's terms counts as zero. */
const AT_REST = 1e-7;
/** A gap matters if it is above these shares of the variable's level and of its movement along the path. */
const LEAST_GAP = { level: 1e-4, movement: 1e-2 };
/** A variable below this share of the largest one throughout is the rounding error of a zero. */
const ROUNDING = 1e-13;

/** Whether the dynamic equations hold at a point that stands still. With `bounded`, those tagged mcp need not. */
export function isAtRest(model: Model, point: ModelPoint, bounded: boolean): boolean {
  const { equations } = model.dynamic;
  return dynamicShares(model, point).every((share, i) => share <= AT_REST || (bounded && equations[i].tags.has('mcp')));
}

/** Whether an exogenous variable still moves in each of the last periods, as in a model of growth. */
export function isTrending(exogenous: Matrix): boolean {
  if (exogenous.cols < 4) return false;
  const [early, middle, late] = [3, 2, 1].map((back) => exogenous.column(exogenous.cols - back));
  return late.some((value, k) => (value - middle[k]) * (middle[k] - early[k]) > 0);
}

/** `path` ends with the terminal condition, of which only the variables with a lead matter. */
export function unsteadyEnd(model: Model, path: Matrix, steady: Float64Array, location?: SourceLocation): Finding[] {
  const terminal = path.column(path.cols - 1);
  const largest = path.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const astray = model.timing.jumpers.filter((i) => {
    const values = path.row(i).subarray(1);
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), steady[i]));
    const level = Math.max(Math.abs(low), Math.abs(high));
    const least = Math.max(LEAST_GAP.level * level, LEAST_GAP.movement * (high - low), ROUNDING * largest);
    return i < model.declaredCount && Math.abs(terminal[i] - steady[i]) > least;
  });
  if (astray.length === 0) return [];
  const [first, ...others] = astray.map((i) => model.endogenous[i].name);
  const [end, rest] = [terminal, steady].map((values) => short(values[astray[0]], 6));
  const evidence = `${first} is forced to ${end}, and would rest at ${rest}`;
  return [terminalFinding(evidence + (others.length > 0 ? ` (likewise ${listNames(others)})` : ''), location)];
}

export function terminalFinding(evidence: string, location?: SourceLocation): Finding {
  const remedy = 'put steady after the last change to initval, endval or a parameter';
  return { message: `the terminal condition is no steady state: ${evidence}; ${remedy}`, location, key: 'terminal' };
}
