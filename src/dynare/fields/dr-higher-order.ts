/** The terms of order 2 and 3 as fields of Dynare's `dr` struct. */
import { Matrix } from '../../linalg/matrix.js';
import { add, scale } from '../../linalg/products.js';
import { EMPTY, cellColumn, cellRow, fromMatrix } from '../../matlab/convert.js';
import { Cell, type Value } from '../../matlab/values.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import { Folding } from '../../solve/higher-order/folding.js';
import { kroneckerColumns, range, sideBySide } from '../../solve/higher-order/kronecker.js';
import type { HigherOrderRule } from '../../solve/higher-order/rule.js';

type RuleFields = Record<string, Value>;

/** The blocks of a symmetric derivative, with the number of places that each takes in the whole. */
export const QUADRATIC_BLOCKS = { xx: 1, xu: 2, uu: 1 };
export const CUBIC_BLOCKS = { xxx: 1, xxu: 3, xuu: 3, uuu: 1 };

/** The columns of w for each letter of a name like `xxu`. */
export function blockIndices(letters: string, stateCount: number, size: number): number[][] {
  return [...letters].map((letter) => (letter === 'x' ? range(stateCount) : range(size - stateCount, stateCount)));
}

/** `ghxx` to `ghuss`. */
export function derivativeFields({ stateCount, gw, gww, gss, third }: HigherOrderRule): RuleFields {
  const size = gw.cols;
  const fields: RuleFields = { ghs2: fromMatrix(gss.clone()) };
  for (const letters of Object.keys(QUADRATIC_BLOCKS))
    fields[`gh${letters}`] = fromMatrix(
      gww.select(null, kroneckerColumns(size, blockIndices(letters, stateCount, size))),
    );
  if (!third) return fields;
  const folding = new Folding(size, 3);
  for (const letters of Object.keys(CUBIC_BLOCKS))
    fields[`gh${letters}`] = fromMatrix(folding.unfold(third.gwww, blockIndices(letters, stateCount, size)));
  for (const letter of 'xu')
    fields[`gh${letter}ss`] = fromMatrix(third.gwss.select(null, blockIndices(letter, stateCount, size)[0]));
  return fields;
}

/** `g_0` to `g_3`: the Taylor coefficients, folded. */
export function coefficientFields({ rule, higher }: ModelSolution): RuleFields {
  const gw = sideBySide([rule.ghx, rule.ghu]);
  if (!higher) return { g_0: fromMatrix(new Matrix(gw.rows, 1)), g_1: fromMatrix(gw) };
  const { gww, gss, third } = higher;
  return {
    g_0: fromMatrix(scale(gss, 1 / 2)),
    g_1: fromMatrix(third ? add(gw, third.gwss, 1 / 2) : gw),
    g_2: fromMatrix(scale(new Folding(gw.cols, 2).fold(gww), 1 / 2)),
    ...(third && { g_3: fromMatrix(scale(third.gwww, 1 / 6)) }),
  };
}

/** The second derivatives in the deterministic shocks of each period ahead. `ghudud{i,j}` is empty for i > j. */
export function foresightFields(
  { rule, anticipated }: ModelSolution,
  { gww, gw, stateCount }: HigherOrderRule,
): RuleFields {
  const [x, u] = [range(rule.ghx.cols), range(rule.ghu.cols, stateCount)];
  const ahead = anticipated.map(({ cols }, period) => range(cols, x.length + period * cols));
  const block = (first: number[], second: number[]): Value =>
    fromMatrix(gww.select(null, kroneckerColumns(gw.cols, [first, second])));
  const pairs = ahead.flatMap((later, j) => ahead.map((earlier, i) => (i <= j ? block(earlier, later) : EMPTY)));
  return {
    ghxud: cellColumn(ahead.map((known) => block(x, known))),
    ghuud: cellRow(ahead.map((known) => block(u, known))),
    ghudud: new Cell([ahead.length, ahead.length], pairs),
  };
}
