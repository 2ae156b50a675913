/** A wrong count of explosive roots, in words: which roots, whose they are, and what may have caused it. */
import { type Participation, participation } from '../analysis/participation.js';
import { listNames, placedEquation } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { symbolOf } from '../model/symbols.js';
import type { Roots } from '../solve/first-order/solution.js';
import { variablesOf } from '../symbolic/traverse.js';
import { isExplainable } from './dependence.js';
import { short } from './wording.js';

const MOST_EXAMINED = 24;
const MOST_SHOWN = 4;
const LEAST_SHARE = 0.05;
/** A root larger than this is taken to be infinite. */
const LARGEST_ROOT = 1e8;

interface Suspect extends Participation {
  readonly re: number;
  readonly im: number;
}

export function explainRoots(model: Model, point: ModelPoint, roots: Roots): string[] {
  const surplus = roots.explosiveCount - model.timing.jumpers.length;
  const verdict =
    surplus > 0
      ? 'too many roots are explosive: after a shock, no path returns to the steady state'
      : 'too few roots are explosive: many paths return to the steady state, and the model does not say which is taken';
  if (!isExplainable(model) || surplus === 0) return [verdict];
  const suspects = findSuspects(model, point, roots, surplus);
  return [
    verdict,
    ...suspects.map((suspect) => describeRoot(model, suspect, surplus > 0)),
    ...(surplus > 0 ? explosiveAdvice(model, suspects) : indeterminateAdvice(model, suspects)),
  ];
}

/** An explosive root is out of place if it comes through lags, and a stable one if it comes through leads. */
function findSuspects(model: Model, point: ModelPoint, { re, im, explosiveCount }: Roots, surplus: number): Suspect[] {
  const modulus = (k: number): number => Math.hypot(re[k], im[k]);
  const descending = [...re.keys()].sort((a, b) => modulus(b) - modulus(a) || 0);
  const nearestFirst = surplus > 0 ? descending.slice(0, explosiveCount).reverse() : descending.slice(explosiveCount);
  const jacobian = model.dynamic.denseJacobianAt(point.values);
  const misplacement = ({ forward }: Suspect): number => Math.round(4 * (surplus > 0 ? 1 - forward : forward));
  const ranked = nearestFirst
    .filter((k) => modulus(k) < LARGEST_ROOT && im[k] >= 0)
    .slice(0, MOST_EXAMINED)
    .map((k) => ({ re: re[k], im: im[k], ...participation(jacobian, re[k], im[k]) }))
    .filter(({ forward }) => Number.isFinite(forward))
    .sort((a, b) => misplacement(b) - misplacement(a));
  let wanted = Math.min(Math.abs(surplus), MOST_SHOWN);
  return ranked.filter((suspect) => {
    const isWanted = wanted > 0;
    wanted -= suspect.im > 0 ? 2 : 1;
    return isWanted;
  });
}

/** Indices, the largest share first. */
function leading(shares: Float64Array): number[] {
  const ranked = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  return ranked.filter((k, rank) => rank === 0 || shares[k] >= LEAST_SHARE);
}

/** An auxiliary variable for a long lead or lag is named after the user's variable that it stands for. */
function userName({ endogenous, auxiliary }: Model, index: number): string {
  return (auxiliary.find(({ symbol }) => symbol.index === index)?.holds?.symbol ?? endogenous[index]).name;
}

function describeRoot(model: Model, { re, im, variables, equations }: Suspect, isExplosive: boolean): string {
  const root = im > 0 ? `pair ${short(re)} ± ${short(im)}i` : `root ${short(re, 6)}`;
  const names = [...new Set(leading(variables).map((index) => userName(model, index)))];
  const written = leading(equations).find((row) => model.dynamic.equations[row].location);
  const through = written === undefined ? '' : `, chiefly through ${placedEquation(model.dynamic.equations, written)}`;
  return `the ${isExplosive ? 'explosive' : 'stable'} ${root} belongs to ${listNames(names)}${through}`;
}

function explosiveAdvice(model: Model, [suspect]: readonly Suspect[]): string[] {
  const index = suspect && leading(suspect.variables).find((each) => model.timing.lagged[each]);
  if (index === undefined) return [];
  const name = userName(model, index);
  return [
    `${name} appears with a lag, so it cannot jump: if it is a price or a choice, its equation may be dated one period too early; if it is a stock or a shock process, its persistence is above 1`,
  ];
}

function indeterminateAdvice(model: Model, suspects: readonly Suspect[]): string[] {
  const { equations } = model.dynamic;
  for (const index of suspects.flatMap(({ variables }) => leading(variables))) {
    const row = equations.findIndex(({ left, location }) => {
      const [only, ...others] = variablesOf([left]).filter((variable) => symbolOf(variable).kind === 'endogenous');
      return location && only?.lag === 1 && symbolOf(only).index === index && others.length === 0;
    });
    if (row < 0 || model.timing.lagged[index]) continue;
    const { name } = model.endogenous[index];
    return [
      `likely a timing mistake: ${placedEquation(equations, row)} sets ${name}(+1), which makes ${name} forward-looking; if it is a stock or a shock process, date it one period earlier everywhere, or add predetermined_variables ${name};`,
    ];
  }
  return ['a policy rule that responds too weakly is the usual cause, then a stock that is dated one period too late'];
}
