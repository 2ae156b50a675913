// Where a coefficient of the decision rule is zero because terms cancel, the solver leaves rounding error, which in
// large units looks like an effect. With M = A₀ + A₊ ghx and S the sizes of the terms in each equation, rounding moves
// the rule by at most about ε |M⁻¹| S (Skeel 1979), whatever the units. Expectations magnify that, and the residual
// that the solver left adds to it. A coefficient that is hardly above the sum is taken as zero.
import { Matrix } from '../linalg/matrix.js';
import { absolute, add, multiply, scale } from '../linalg/products.js';
import { scaledBy } from '../linalg/scaling.js';
import type { SparseJacobian } from '../model/equation-system.js';
import type { Timing } from '../model/timing.js';
import { roundingError } from '../solve/accuracy.js';
import { isLarge } from '../solve/first-order/large-model.js';
import { effectOfResiduals, ruleResiduals } from '../solve/first-order/rule-accuracy.js';
import { ruleFromPaths } from '../solve/first-order/rule-from-paths.js';
import type { DecisionRule } from '../solve/first-order/solution.js';
import { range, sideBySide } from '../solve/higher-order/kronecker.js';
import type { UnitFinder } from './unit-finder.js';

/** In natural units, a larger coefficient stays however ill-conditioned M is. */
const SMALL = 1e-9;
/** How many times its estimated error a coefficient must be to count. */
const SAFETY = 20;
/** In natural units: where the equations do not determine the rule, as under discretion, and where the bound is too dear. */
const PLAIN_ROUNDING = 1e-14;

/** A copy of the rule with exact zeros. `units` are those of the Jacobian that it solves. */
export function withoutRounding(timing: Timing, units: UnitFinder, { ghx, ghu }: DecisionRule): DecisionRule {
  const { factors, scaled } = units;
  const rowFactors = timing.order.map((variable) => 1 / factors[variable]);
  const stateFactors = timing.states.map((state) => factors[state]);
  const natural = { ghx: scaledBy(ghx, rowFactors, stateFactors), ghu: scaledBy(ghu, rowFactors, scaled.shockUnits) };
  const [whole, cleaned] = [sideBySide([natural.ghx, natural.ghu]), sideBySide([ghx, ghu])];
  const isSmall = (entry: number): boolean => entry !== 0 && Math.abs(entry) < SMALL;
  const doubtful = range(whole.rows).filter((i) => whole.row(i).some(isSmall));
  const bounds = doubtful.length > 0 && !isLarge(timing) ? errorBounds(timing, scaled, natural, doubtful) : undefined;
  doubtful.forEach((i, k) => {
    for (let j = 0; j < whole.cols; j++) {
      const bound = bounds ? bounds.get(k, j) : PLAIN_ROUNDING;
      if (Math.abs(whole.get(i, j)) < Math.min(SMALL, bound)) cleaned.set(i, j, 0);
    }
  });
  return { ghx: cleaned.columnView(0, ghx.cols), ghu: cleaned.columnView(ghx.cols, ghu.cols) };
}

/** The listed rows of the bound. Nothing if M is singular. */
function errorBounds(
  timing: Timing,
  jacobian: SparseJacobian,
  rule: DecisionRule,
  listed: readonly number[],
): Matrix | undefined {
  const { variableCount: n, jumpers } = timing;
  const paths = ruleFromPaths(timing, jacobian, rule.ghx.block(n - jumpers.length, 0, jumpers.length, rule.ghx.cols));
  if (!paths) return undefined;
  const { residuals, sizes } = ruleResiduals(timing, jacobian, rule);
  const direct = multiply(absolute(paths.solve(Matrix.identity(n)).select(listed, null)), sizes);
  const rounded = new Matrix(
    n,
    sizes.cols,
    sizes.data.map((size, at) => roundingError(at) * size),
  );
  return [residuals, rounded].reduce(
    (bound, errors) => add(bound, absolute(effectOfResiduals(timing, paths, errors).select(listed, null)), SAFETY),
    scale(direct, SAFETY * Number.EPSILON),
  );
}
