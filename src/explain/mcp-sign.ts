/**
 * An equation tagged mcp gives way to left > right at its variable's lower bound, and to left < right at the upper one.
 * That needs left - right to rise with the variable. Written the other way round, the equation lets the variable stick
 * to a bound that it has no cause to reach.
 */
import { solve } from '../linalg/lu.js';
import { Matrix } from '../linalg/matrix.js';
import { equationLabel } from '../model/checks.js';
import type { Equation } from '../model/equation.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { StateSpace } from '../pipeline/state-space.js';
import type { Complementarity } from '../solve/perfect-foresight/complementarity.js';
import type { Finding } from './finding.js';

type Tagged = Pick<Complementarity, 'equation' | 'variable'>;

/** The effect through the other equations takes a dense solve, so it is traced in models up to this size. */
const MOST_VARIABLES = 400;
/** An effect below this share of the largest one is rounding error. */
const ROUNDING = 1e-10;

/**
 * The conditions whose sign is wrong at `point`. Unless an equation rises with its own variable, the effect through the
 * whole model decides; `solution` gives the decision rule for that, if there is one. A slope of NaN decides nothing.
 */
export function reversedConditions(
  model: Model,
  conditions: readonly Tagged[],
  point: ModelPoint,
  solution: () => StateSpace | undefined,
): Finding[] {
  const { rows, columns, values } = model.dynamic.jacobianAt(point.values);
  const slopeOf = ({ equation, variable }: Tagged): number =>
    values.find((_, k) => rows[k] === equation && columns[k] === model.variableCount + variable) ?? 0;
  const doubtful = conditions.filter((condition) => slopeOf(condition) <= 0);
  const space = doubtful.length > 0 && model.variableCount <= MOST_VARIABLES ? solution() : undefined;
  const effects = space && impactOfResiduals(model, point, space, doubtful);
  return doubtful
    .filter((condition, k) => {
      const effect = effects?.column(k);
      if (!effect?.every(Number.isFinite)) return slopeOf(condition) < 0;
      return effect[condition.variable] < -ROUNDING * Math.max(...effect.map(Math.abs));
    })
    .map(({ equation, variable }) => signFinding(model.dynamic.equations, equation, model.endogenous[variable].name));
}

/** With y(t+1) = G y(t), a residual r in one period moves that period by (f_y + f_y' G)⁻¹ r. A column for each condition. */
function impactOfResiduals(model: Model, point: ModelPoint, { states, c }: StateSpace, tagged: Tagged[]): Matrix {
  const n = model.variableCount;
  const jacobian = model.dynamic.denseJacobianAt(point.values);
  const impact = jacobian.block(0, n, n, n);
  for (const lead of model.timing.jumpers)
    states.forEach((state, s) => {
      for (let i = 0; i < n; i++)
        impact.set(i, state, impact.get(i, state) + jacobian.get(i, 2 * n + lead) * c.get(lead, s));
    });
  return solve(
    impact,
    Matrix.tabulate(n, tagged.length, (i, k) => Number(i === tagged[k].equation)),
  );
}

function signFinding(equations: readonly Equation[], row: number, name: string): Finding {
  const message =
    `${equationLabel(equations, row)} has the wrong sign for its mcp tag, so ${name} may stick to its bound without cause: ` +
    `left side minus right side must rise with ${name}; swap the two sides`;
  return { message, location: equations[row].location };
}
