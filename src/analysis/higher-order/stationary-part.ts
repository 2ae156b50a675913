// The part of a rule that is free of unit roots. With the Schur vectors U₁ (unit roots) and U₂ of h_x, the states z = U₂' x
// follow their own linear law. The rule is rewritten in them, and the variables that feel U₁' x are marked.
import { LyapunovSolver, solveLyapunov } from '../../linalg/lyapunov.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, maxAbs, multiply, multiplyTransposed, transposedMultiply } from '../../linalg/products.js';
import { scaledBy } from '../../linalg/scaling.js';
import { fitToSizes, plainUnits } from '../../pipeline/natural-units.js';
import { Folding } from '../../solve/higher-order/folding.js';
import { sideBySide, timesKronecker, timesPower } from '../../solve/higher-order/kronecker.js';
import type { HigherOrderRule } from '../../solve/higher-order/rule.js';
import type { Movement } from '../movement.js';
import { type UnitRootTest, stationaryVariables } from '../unit-root-test.js';
import { type Expansion, linearTerms } from './expansion.js';
import { impactUnits, scaledRows, unitsOfMoments } from './scaled-rule.js';

/** Higher derivatives carry more rounding error than first ones, so their loadings get a wider margin. */
const HIGHER_LOADING_TOLERANCE = 1e-9;

/** The states and the shocks are in units of its own; the listed variables keep theirs. */
export interface StationaryPart {
  /** The rule of the states. */
  readonly h: HigherOrderRule;
  /** That of the listed variables. It means nothing for one that is not `stationary`. */
  readonly g: HigherOrderRule;
  readonly shockCovariance: Matrix;
  readonly stationary: readonly boolean[];
}

export function stationaryPart(
  expansion: Expansion,
  shockCovariance: Matrix,
  movement: Movement,
  variables: readonly number[],
  test: UnitRootTest,
): StationaryPart {
  const { states } = expansion;
  const units = unitsOfMoments(expansion, shockCovariance, movement);
  const h = scaledRows(
    expansion,
    states,
    states.map((state) => units.variables[state]),
    units,
  );
  const g = scaledRows(
    expansion,
    variables,
    variables.map(() => 1),
    units,
  );
  const inverses = units.shocks.map((unit) => 1 / unit);
  const scaled = { h, g, shockCovariance: scaledBy(shockCovariance, inverses, inverses) };
  const { unitRootVectors, stationaryVectors } = new LyapunovSolver(stateColumns(h), test.bound);
  if (unitRootVectors.cols === 0) return { ...scaled, stationary: variables.map(() => true) };
  return {
    ...scaled,
    h: onStationaryStates(ofStationaryStates(h, stationaryVectors), stationaryVectors),
    g: onStationaryStates(g, stationaryVectors),
    stationary: freeOfUnitRoots(expansion, units.variables, variables, test),
  };
}

/** A product with a unit root reaches a variable at once, or later through the states. Judged in natural units. */
function freeOfUnitRoots(
  expansion: Expansion,
  sizes: Float64Array,
  variables: readonly number[],
  test: UnitRootTest,
): boolean[] {
  const space = linearTerms(expansion);
  const factors = fitToSizes(space.units ?? plainUnits(space.c.rows), sizes);
  const units = { variables: factors, shocks: impactUnits(space.d, factors) };
  const [h, g] = [expansion.states, variables].map((rows) =>
    scaledRows(
      expansion,
      rows,
      rows.map((row) => factors[row]),
      units,
    ),
  );
  const { unitRootVectors, stationaryVectors } = new LyapunovSolver(stateColumns(h), test.bound);
  const trends = new Matrix(h.gw.cols, unitRootVectors.cols);
  trends.setBlock(0, 0, unitRootVectors);
  const z = ofStationaryStates(h, stationaryVectors);
  const [direct, viaStates] = [g, z].map((rule) => loadingsOfProducts(rule, trends));
  const [c, a] = [g, z].map((rule) => multiply(stateColumns(rule), stationaryVectors));
  const reach = solveLyapunov(a, multiplyTransposed(viaStates, viaStates)).x;
  const felt = add(congruence(c, reach), multiplyTransposed(direct, direct)).diagonal();
  return stationaryVariables(space, variables, test).map((linear, i) => {
    const size = Math.max(1, maxAbs(g.gw.select([i], null)), maxAbs(g.gww.select([i], null)));
    return linear && felt[i] < (HIGHER_LOADING_TOLERANCE * size) ** 2;
  });
}

/** The rule of z, from that of x. */
function ofStationaryStates(h: HigherOrderRule, stationaryVectors: Matrix): HigherOrderRule {
  return mapTerms(h, (term) => transposedMultiply(stationaryVectors, term));
}

/** A rule in z, from one in x. */
function onStationaryStates(rule: HigherOrderRule, stationaryVectors: Matrix): HigherOrderRule {
  const { gw, stateCount } = rule;
  const basis = new Matrix(gw.cols, stationaryVectors.cols + gw.cols - stateCount);
  basis.setBlock(0, 0, stationaryVectors);
  basis.setBlock(stateCount, stationaryVectors.cols, Matrix.identity(gw.cols - stateCount));
  return inBasis(rule, basis, stationaryVectors.cols);
}

/** g_x */
export function stateColumns({ gw, stateCount }: HigherOrderRule): Matrix {
  return gw.columnView(0, stateCount);
}

function mapTerms(rule: HigherOrderRule, map: (term: Matrix) => Matrix): HigherOrderRule {
  const { stateCount, gw, gww, gss, third } = rule;
  return {
    stateCount,
    gw: map(gw),
    gww: map(gww),
    gss: map(gss),
    third: third && { gwww: map(third.gwww), gwss: map(third.gwss) },
  };
}

/** The rule in w̃, for w = basis · w̃. */
function inBasis({ gw, gww, gss, third }: HigherOrderRule, basis: Matrix, stateCount: number): HigherOrderRule {
  return {
    stateCount,
    gw: multiply(gw, basis),
    gww: timesPower(gww, basis, 2),
    gss,
    third: third && {
      gwww: new Folding(basis.cols, 3).fold(timesPower(new Folding(basis.rows, 3).unfold(third.gwww), basis, 3)),
      gwss: multiply(third.gwss, basis),
    },
  };
}

function loadingsOfProducts({ gww, third }: HigherOrderRule, trends: Matrix): Matrix {
  const size = trends.rows;
  const quadratic = timesKronecker(gww, [trends, size]);
  if (!third) return quadratic;
  const cubic = timesKronecker(new Folding(size, 3).unfold(third.gwww), [trends, size, size]);
  return sideBySide([quadratic, cubic, multiply(third.gwss, trends)]);
}
