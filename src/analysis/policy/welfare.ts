/** The discounted sum of the planner's objective, on average and from a given start. NaN with a NaN discount factor. */
import type { Matrix } from '../../linalg/matrix.js';
import { dot } from '../../linalg/products.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import type { Policy } from '../../model/policy/problem.js';
import { sideBySide } from '../../solve/higher-order/kronecker.js';
import { expandObjective, type QuadraticObjective } from '../../solve/policy/objective.js';
import { conditionalWelfare } from '../../solve/policy/welfare.js';
import { theoreticalMoments, type UnitRootTest } from '../moments.js';
import type { Approximation } from '../stochastic/approximation.js';

export type Welfare = PathWelfare | StochasticWelfare;

export interface PathWelfare {
  readonly kind: 'foresight';
  /** Of staying in the last simulated period for ever. */
  readonly unconditional: number;
  readonly conditional: number;
}

export interface StochasticWelfare {
  readonly kind: 'stochastic';
  readonly order: 1 | 2;
  readonly unconditional: number;
  /** With the lagged multipliers at their steady state, and at zero. Under discretion the two are the same. */
  readonly conditional: { readonly steady: number; readonly zero: number };
}

/** `path` has a column for each simulated period, the last of which lasts for ever. `point` gives the parameters. */
export function pathWelfare({ objective }: Policy, discount: number, point: ModelPoint, path: Matrix): PathWelfare {
  const moved = point.clone();
  const utility = (t: number): number => {
    moved.current.set(path.column(t));
    return objective.residualsAt(moved.values)[0];
  };
  const unconditional = utility(path.cols - 1) / (1 - discount);
  let conditional = unconditional;
  for (let t = path.cols - 2; t >= 0; t--) conditional = utility(t) + discount * conditional;
  return { kind: 'foresight', unconditional, conditional };
}

export interface WelfareRequest {
  readonly policy: Policy;
  readonly discount: number;
  readonly order: 1 | 2;
  readonly unitRoots: UnitRootTest;
  /** The variables in period 0, if not the steady state. */
  readonly history?: Float64Array;
  /** The exogenous variables in period 1. */
  readonly shocks: Float64Array;
}

/** `approximation` is in levels, around the steady state in `point`. */
export function stochasticWelfare(
  model: Model,
  point: ModelPoint,
  approximation: Approximation,
  request: WelfareRequest,
): StochasticWelfare {
  const { policy, discount, order, unitRoots } = request;
  const { space, expansion, shockCovariance: covariance } = approximation;
  const objective = expandObjective(policy, point);
  const rule = { gw: sideBySide([space.c, space.d]), gww: expansion?.gww, gss: expansion?.gss };
  const welfare = Number.isNaN(discount)
    ? (): number => NaN
    : conditionalWelfare({ objective, discount, covariance, states: space.states, ...rule }, order);
  const mean = order === 1 ? objective.value : meanObjective(objective, approximation, unitRoots);
  const [steady, zero] = (['steady', 'zero'] as const).map((start) =>
    welfare(firstPeriod(model, point, request, start)),
  );
  return { kind: 'stochastic', order, unconditional: mean / (1 - discount), conditional: { steady, zero } };
}

/** The states of period 0, then the shocks of period 1, as deviations from the steady state in `point`. */
function firstPeriod(
  model: Model,
  point: ModelPoint,
  { history = point.current, shocks }: WelfareRequest,
  multipliers: 'steady' | 'zero',
): Float64Array {
  const inherited = history.slice();
  const promises = new Set(model.policy?.commitment?.multipliers);
  for (const { symbol, holds } of model.auxiliary)
    if (promises.has(holds?.symbol ?? symbol))
      inherited[symbol.index] = multipliers === 'zero' ? 0 : point.current[symbol.index];
  return Float64Array.from([
    ...model.timing.states.map((state) => inherited[state] - point.current[state]),
    ...model.exogenous.map(({ index }) => shocks[index] - point.shocks[index]),
  ]);
}

/** E U to second order. Only the variables that count need have moments: a price level may have a unit root. */
function meanObjective(
  { value, slopes, curvature }: QuadraticObjective,
  approximation: Approximation,
  unitRoots: UnitRootTest,
): number {
  const sloped = [...slopes.keys()].filter((i) => slopes[i] !== 0);
  const variables = [...slopes.keys()].filter((i) => curvature.column(i).some((entry) => entry !== 0));
  const request = { variables, lags: 0, decompose: false };
  const [variance] = theoreticalMoments(
    approximation.space,
    approximation.shockCovariance,
    request,
    unitRoots,
  ).autocovariances;
  const shift = dot(
    Float64Array.from(sloped, (i) => slopes[i]),
    approximation.meanCorrections(sloped),
  );
  return value + shift + dot(curvature.select(variables, variables).data, variance.data) / 2;
}
