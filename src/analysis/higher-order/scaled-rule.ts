/** A rule of order 2 or 3 in other units, so that the solvers of its moments meet numbers of one size. */
import { Matrix } from '../../linalg/matrix.js';
import { absolute, kronecker, multiplyVector } from '../../linalg/products.js';
import { scaledBy } from '../../linalg/scaling.js';
import { joined, maxNorm } from '../../numeric/vectors.js';
import { fitToSizes, plainUnits } from '../../pipeline/natural-units.js';
import { Folding } from '../../solve/higher-order/folding.js';
import { type HigherOrderRule, ruleRows } from '../../solve/higher-order/rule.js';
import { type Movement, powerOfTwo } from '../movement.js';
import { type Expansion, linearTerms } from './expansion.js';

export interface RuleUnits {
  readonly variables: Float64Array;
  readonly shocks: Float64Array;
}

/** Those of the linear terms. A variable that they do not move may still have terms of second order. */
export function unitsOfMoments(expansion: Expansion, shockCovariance: Matrix, movement: Movement): RuleUnits {
  const { sizes, yardsticks, scales } = movement;
  const { c, d, states, units = plainUnits(c.rows) } = linearTerms(expansion);
  const deviations = shockCovariance.diagonal().map((variance) => Math.sqrt(Math.abs(variance)));
  const products = powers(joined([states.map((state) => sizes[state]), deviations]), 2);
  const secondOrder = fitToSizes(units, multiplyVector(absolute(expansion.gww), products.data));
  const variables = scales.map((scale, i) =>
    sizes[i] > 0 ? scale : powerOfTwo(yardsticks[i] || secondOrder[i] || scale),
  );
  return { variables, shocks: impactUnits(d, variables).map((unit, j) => powerOfTwo(deviations[j] || unit)) };
}

/** For each shock, how much of it moves some variable by its unit on impact. */
export function impactUnits(d: Matrix, variables: Float64Array): Float64Array {
  return Float64Array.from({ length: d.cols }, (_, j) =>
    powerOfTwo(1 / maxNorm(d.column(j).map((entry, i) => entry / variables[i]))),
  );
}

/** The listed rows, each divided by its entry of `rowUnits`, on states and shocks that are measured in `units`. */
export function scaledRows(
  expansion: Expansion,
  rows: readonly number[],
  rowUnits: readonly number[],
  units: RuleUnits,
): HigherOrderRule {
  const { stateCount, gw, gww, gss, third } = ruleRows(expansion, rows);
  const ofW = joined([expansion.states.map((state) => units.variables[state]), units.shocks]);
  const inverses = rowUnits.map((unit) => 1 / unit);
  return {
    stateCount,
    gw: scaledBy(gw, inverses, ofW),
    gww: scaledBy(gww, inverses, powers(ofW, 2).data),
    gss: scaledBy(gss, inverses, null),
    third: third && {
      gwww: scaledBy(third.gwww, inverses, new Folding(ofW.length, 3).fold(powers(ofW, 3)).data),
      gwss: scaledBy(third.gwss, inverses, ofW),
    },
  };
}

/** x ⊗ … ⊗ x, as a row. */
export function powers(x: Float64Array, power: number): Matrix {
  const row = new Matrix(1, x.length, x);
  return power === 1 ? row : kronecker(row, powers(x, power - 1));
}
