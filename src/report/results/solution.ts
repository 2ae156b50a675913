import type { Expansion } from '../../analysis/higher-order/expansion.js';
import { impactUnits } from '../../analysis/higher-order/scaled-rule.js';
import type { StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { joined } from '../../numeric/vectors.js';
import { loggedVariables } from '../../pipeline/loglinear.js';
import { plainUnits } from '../../pipeline/natural-units.js';
import type { Roots } from '../../solve/first-order/solution.js';
import { range } from '../../solve/higher-order/kronecker.js';
import { cellText, labelOf, matrixRows, type Label, type Table, type TableRow } from '../table.js';

export function modelSummary({ variableCount, exogenous, timing }: Model): Table {
  const counts = {
    variables: variableCount,
    'stochastic shocks': exogenous.length,
    'state variables': timing.states.length,
    jumpers: timing.jumpers.length,
    'static variables': timing.staticCount,
  };
  const rows = Object.entries(counts).map(([what, count]) => ({ label: `  Number of ${what}:`, cells: [count] }));
  return { title: 'MODEL SUMMARY', columns: [], rows, format: '%d' };
}

export function covarianceTable(subject: string, labels: readonly Label[], covariance: Matrix): Table {
  const title = `MATRIX OF COVARIANCE OF ${subject}`;
  return {
    title,
    corner: 'Variables',
    columns: labels,
    rows: matrixRows(labels, covariance),
    format: '%.6f',
    hasUnits: true,
  };
}

export function variableLabels(variables: readonly ModelSymbol[], loglinear: boolean): Label[] {
  return variables.map((symbol) =>
    loglinear ? { text: `log(${symbol.name})`, tex: `\\log(${symbol.texName})` } : labelOf(symbol),
  );
}

/** Of `dr_display_tol`. */
const USUAL_TOLERANCE = 1e-6;
/** In natural units. */
const ROUNDING = 1e-13;

/** A coefficient up to `tolerance` is shown as 0. Under the usual tolerance it must be as small in natural units too. */
export function policyTable(
  model: Model,
  { approximation, request: { variables } }: StochasticAnalysis,
  { loglinear, tolerance }: { loglinear: boolean; tolerance: number },
): Table {
  const { space, steadyState, expansion, movement } = approximation;
  const listed = variables.map(({ index }) => index);
  const { factors } = space.units ?? plainUnits(steadyState.length);
  const units = joined([space.states.map((state) => factors[state]), impactUnits(space.d, factors)]);
  const isNegligible = (value: number, natural: number): boolean =>
    natural <= Math.min(ROUNDING, tolerance) ||
    (Math.abs(value) <= tolerance && (tolerance !== USUAL_TOLERANCE || natural <= tolerance));
  /** `unit` is that of the term that the coefficients multiply, if there is one. */
  const row = (label: string, coefficients: Float64Array, unit?: number): TableRow[] => {
    const cells = listed.map((i) => {
      const value = coefficients[i];
      const natural = Math.abs(unit === undefined ? value / movement.yardsticks[i] : (value * unit) / factors[i]);
      return value === 0 || isNegligible(value, natural) ? '0' : cellText(value, '%.6f', true);
    });
    return cells.every((cell) => cell === '0') ? [] : [{ label, cells }];
  };
  const logged = loglinear ? loggedVariables(model) : [];
  const stateLabel = (state: number): string =>
    logged[state] ? `log(${laggedName(model, state)})` : laggedName(model, state);
  const correction = expansion?.gss.data.map((entry) => entry / 2) ?? new Float64Array(steadyState.length);
  const names = [...space.states.map(stateLabel), ...model.exogenous.map(({ name }) => name)];
  return {
    title: 'POLICY AND TRANSITION FUNCTIONS',
    columns: variableLabels(variables, loglinear),
    rows: [
      ...row(
        'Constant',
        steadyState.map((level, i) => level + correction[i]),
      ),
      ...row('(correction)', correction),
      ...space.states.flatMap((state, j) => row(stateLabel(state), space.c.column(j), units[j])),
      ...model.exogenous.flatMap(({ name }, j) => row(name, space.d.column(j), units[space.states.length + j])),
      ...(expansion
        ? productTerms(expansion).flatMap(([i, j, coefficients]) =>
            row(`${names[i]},${names[j]}`, coefficients, units[i] * units[j]),
          )
        : []),
    ],
    format: '%.6f',
  };
}

/** The coefficient of each distinct product: of two states, of two shocks, then of a state and a shock. */
function productTerms({ gw, gww, stateCount }: Expansion): [number, number, Float64Array][] {
  const [x, u] = [range(stateCount), range(gw.cols - stateCount, stateCount)];
  const within = (group: number[]): number[][] => group.flatMap((i) => group.filter((j) => j <= i).map((j) => [i, j]));
  return [...within(x), ...within(u), ...x.flatMap((i) => u.map((j) => [i, j]))].map(([i, j]) => [
    i,
    j,
    gww.column(i * gw.cols + j).map((entry) => (i === j ? entry / 2 : entry)),
  ]);
}

/** A state at t-1, in the user's own names where it stands for an earlier date of one of them. */
function laggedName(model: Model, state: number): string {
  const holds = model.auxiliary.find(({ symbol }) => symbol.index === state)?.holds;
  return holds ? `${holds.symbol.name}(${holds.lag - 1})` : `${model.endogenous[state].name}(-1)`;
}

export function eigenvalueTable({ re, im }: Roots, verdict: string): Table {
  return {
    title: 'EIGENVALUES:',
    columns: ['Modulus', 'Real', 'Imaginary'],
    rows: Array.from(re, (real, k) => ({ label: '', cells: [Math.hypot(real, im[k]), real, im[k]] })),
    format: '%.4g',
    note: `\n${verdict}`,
  };
}
