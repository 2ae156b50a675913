import type { Expansion } from '../../analysis/higher-order/expansion.js';
import type { Matrix } from '../../linalg/matrix.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { Model } from '../../model/model.js';
import { loggedVariables } from '../../pipeline/loglinear.js';
import type { Label, Table, TableRow } from '../../report/table.js';
import { range } from '../../solve/higher-order/kronecker.js';
import { labelOf } from '../core/session.js';
import { presentTable } from '../latex/files.js';
import { measurementErrors } from './decompositions.js';
import { type Study, indicesOf, matrixRows, variableLabels } from './study.js';

export function showSolution(study: Study): void {
  const { session, covariance } = study;
  const { model, options } = session;
  if (!options.flag('nomodelsummary')) presentTable(session, summary(model));
  if (model.exogenous.length > 0) {
    const table = covarianceTable('EXOGENOUS SHOCKS', model.exogenous.map(labelOf), covariance);
    presentTable(session, table, 'covar_ex_shocks');
  }
  const errors = measurementErrors(session);
  if (errors) {
    const labels = errors.names.map((name) => ({ text: `SE_${name}` }));
    presentTable(session, covarianceTable('MEASUREMENT ERRORS', labels, errors.covariance), 'covar_ME');
  }
  // At order 3 the table would run to thousands of rows.
  if (!options.flag('nofunctions') && !options.flag('noprint') && study.approximation.order < 3)
    session.showTable(policyTable(study));
}

function summary({ variableCount, exogenous, timing }: Model): Table {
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

function covarianceTable(subject: string, labels: readonly Label[], covariance: Matrix): Table {
  const title = `MATRIX OF COVARIANCE OF ${subject}`;
  return { title, corner: 'Variables', columns: labels, rows: matrixRows(labels, covariance), format: '%.6f' };
}

function policyTable(study: Study): Table {
  const { session, approximation, variables } = study;
  const { model, options } = session;
  const { space, steadyState, expansion } = approximation;
  const listed = indicesOf(variables);
  const tolerance = options.number('dr_display_tol');
  const row = (label: string, coefficients: Float64Array): TableRow[] => {
    const values = listed.map((i) => coefficients[i]);
    if (values.every((value) => Math.abs(value) <= tolerance)) return [];
    return [
      { label, cells: values.map((value) => (Math.abs(value) <= tolerance ? '0' : formatNumber('%.6f', value))) },
    ];
  };
  const logged = options.flag('loglinear') ? loggedVariables(model) : [];
  const stateLabel = (state: number): string =>
    logged[state] ? `log(${laggedName(model, state)})` : laggedName(model, state);
  const correction = expansion?.gss.data.map((entry) => entry / 2) ?? new Float64Array(steadyState.length);
  const names = [...space.states.map(stateLabel), ...model.exogenous.map(({ name }) => name)];
  return {
    title: 'POLICY AND TRANSITION FUNCTIONS',
    columns: variableLabels(study),
    rows: [
      ...row(
        'Constant',
        steadyState.map((level, i) => level + correction[i]),
      ),
      ...row('(correction)', correction),
      ...space.states.flatMap((state, j) => row(stateLabel(state), space.c.column(j))),
      ...model.exogenous.flatMap(({ name }, j) => row(name, space.d.column(j))),
      ...(expansion ? productTerms(expansion, names).flatMap(([label, coefficients]) => row(label, coefficients)) : []),
    ],
    format: '%.6f',
  };
}

/** The coefficient of each distinct product: of two states, of two shocks, then of a state and a shock. */
function productTerms({ gww, stateCount }: Expansion, names: readonly string[]): [string, Float64Array][] {
  const [x, u] = [range(stateCount), range(names.length - stateCount, stateCount)];
  const within = (group: number[]): number[][] => group.flatMap((i) => group.filter((j) => j <= i).map((j) => [i, j]));
  return [...within(x), ...within(u), ...x.flatMap((i) => u.map((j) => [i, j]))].map(([i, j]) => [
    `${names[i]},${names[j]}`,
    gww.column(i * names.length + j).map((entry) => (i === j ? entry / 2 : entry)),
  ]);
}

/** A state at t-1, in the user's own names where it stands for an earlier date of one of them. */
function laggedName(model: Model, state: number): string {
  const holds = model.auxiliary.find(({ symbol }) => symbol.index === state)?.holds;
  return holds ? `${holds.symbol.name}(${holds.lag - 1})` : `${model.endogenous[state].name}(-1)`;
}
