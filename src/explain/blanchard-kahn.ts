/** A failure of the Blanchard-Kahn conditions, in words: which roots, whose they are, and what may have caused it. */
import { type MisplacedRoot, misplacedRoots } from '../analysis/misplaced-roots.js';
import { listNames, placedEquation } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { symbolOf } from '../model/symbols.js';
import { cleanJacobian } from '../solve/first-order/at-steady-state.js';
import type { Roots } from '../solve/first-order/solution.js';
import { variablesOf } from '../symbolic/traverse.js';
import { short, userName } from './wording.js';

const MOST_SHOWN = 4;
const LEAST_SHARE = 0.05;

/** For too many explosive roots, too few, or the right number in the wrong places. */
export function explainRoots(model: Model, point: ModelPoint, roots: Roots): string[] {
  const surplus = roots.explosiveCount - model.timing.jumpers.length;
  const verdict =
    surplus > 0
      ? 'too many roots are explosive: after a shock, no path returns to the steady state'
      : surplus < 0
        ? 'too few roots are explosive: many paths return to the steady state, and the model does not say which is taken'
        : 'the count of roots is right, but an explosive one is out of reach of the variables that can jump';
  const found = misplacedRoots(model.variableCount, cleanJacobian(model, point), roots);
  const notes = [true, false].map((isExplosive) => {
    const suspects = found.filter((root) => root.isExplosive === isExplosive).slice(0, MOST_SHOWN);
    const isAtFault = suspects.length > 0 || (isExplosive ? surplus > 0 : surplus < 0);
    const advice = isExplosive ? explosiveAdvice : indeterminateAdvice;
    return isAtFault ? [...suspects.map((root) => describeRoot(model, root)), ...advice(model, suspects)] : [];
  });
  return [verdict, ...(surplus < 0 ? notes.reverse() : notes).flat()];
}

/** Indices, the largest share first. */
function leading(shares: Float64Array): number[] {
  const ranked = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
  return ranked.filter((k, rank) => rank === 0 || shares[k] >= LEAST_SHARE);
}

function describeRoot(model: Model, { re, im, variables, equations, isExplosive }: MisplacedRoot): string {
  const root = im > 0 ? `pair ${short(re)} ± ${short(im)}i` : `root ${short(re, 6)}`;
  const names = [...new Set(leading(variables).map((index) => userName(model, index)))];
  const written = leading(equations).find((row) => model.dynamic.equations[row].location);
  const through = written === undefined ? '' : `, chiefly through ${placedEquation(model.dynamic.equations, written)}`;
  return `the ${isExplosive ? 'explosive' : 'stable'} ${root} belongs to ${listNames(names)}${through}`;
}

function explosiveAdvice(model: Model, [suspect]: readonly MisplacedRoot[]): string[] {
  const index = suspect && leading(suspect.variables).find((each) => model.timing.lagged[each]);
  if (index === undefined) return [];
  const name = userName(model, index);
  return [
    `${name} appears with a lag, so it cannot jump: if it is a price or a choice, its equation may be dated one period too early; if it is a stock or a shock process, its persistence is above 1`,
  ];
}

function indeterminateAdvice(model: Model, suspects: readonly MisplacedRoot[]): string[] {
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
