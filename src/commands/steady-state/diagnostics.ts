import { requireEquations } from '../../dynare/workspace/model-values.js';
import { argumentName } from '../../explain/solution.js';
import { steadyStateError } from '../../explain/steady-state.js';
import type { Matrix } from '../../linalg/matrix.js';
import { nullSpace } from '../../linalg/svd.js';
import { equationLabel, listNames } from '../../model/checks.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { defineCommand } from '../core/command.js';
import { each, noEffect } from '../core/options.js';
import type { Session } from '../core/session.js';
import { refuseDiscretion } from '../policy/solvers.js';
import { findSteadyState } from './find.js';

/** An entry of a unit null vector that is smaller than this is rounding. */
const NEGLIGIBLE_WEIGHT = 1e-6;

/** What is suspect about the model, a sentence for each finding. */
function diagnoseModel(session: Session): string[] {
  const { model } = session;
  refuseDiscretion(model, 'model_diagnostics');
  const absent = model.endogenous.filter(({ index }) => !model.timing.current[index]).map(({ name }) => name);
  const findings =
    absent.length > 0 ? [`These variables never appear in the current period: ${listNames(absent)}.`] : [];
  const { point, failure } = findSteadyState(session);
  if (failure)
    return [...findings, `The steady state cannot be computed: ${steadyStateError(model, point, failure).message}`];
  const undefinedDerivatives = nonFiniteDerivatives(model, point);
  return [...findings, ...(undefinedDerivatives.length > 0 ? undefinedDerivatives : collinearity(model, point))];
}

/** A sentence for each equation that has a NaN or infinite derivative at the point. */
function nonFiniteDerivatives(model: Model, point: ModelPoint): string[] {
  const { rows, columns, values } = model.dynamic.jacobianAt(point.values);
  const bad = [...values.keys()].filter((k) => !Number.isFinite(values[k]));
  return [...new Set(bad.map((k) => rows[k]))].map((row) => {
    const names = bad.filter((k) => rows[k] === row).map((k) => argumentName(model, columns[k]));
    return `The derivative of ${equationLabel(model.dynamic.equations, row)} is not finite with respect to ${listNames(names)}.`;
  });
}

function collinearity(model: Model, point: ModelPoint): string[] {
  const jacobian = model.static.denseJacobianAt(point.values);
  if (!jacobian.data.every(Number.isFinite)) return ['The Jacobian of the static model is not finite.'];
  const variables = nullSpace(jacobian);
  if (variables.cols === 0) return [];
  const involved = (basis: Matrix): number[] =>
    Array.from({ length: basis.rows }, (_, i) => i).filter((i) =>
      basis.row(i).some((weight) => Math.abs(weight) > NEGLIGIBLE_WEIGHT),
    );
  const equations = involved(nullSpace(jacobian.transpose())).map((row) => equationLabel(model.static.equations, row));
  return [
    `The Jacobian of the static model is singular, with ${variables.cols} collinear relationship(s). That is expected of a unit root; otherwise one equation repeats others and another is missing.`,
    `Collinear variables: ${involved(variables)
      .map((i) => model.endogenous[i].name)
      .join(', ')}.`,
    `Collinear equations: ${equations.join(', ')}.`,
  ];
}

export function showDiagnostics(session: Session): void {
  const findings = diagnoseModel(session);
  const lines = findings.length > 0 ? findings : ['No obvious problems with this mod-file were detected.'];
  session.runtime.print(`\n${lines.map((line) => `MODEL_DIAGNOSTICS: ${line}\n`).join('')}`);
}

export const modelDiagnostics = defineCommand({
  keyword: 'model_diagnostics',
  kind: 'command',
  // Dynare 4 files call it as model_diagnostics(M_, options_, oo_).
  takesValues: true,
  run: (_statement, session) => showDiagnostics(session),
});

export const modelInfo = defineCommand({
  keyword: 'model_info',
  kind: 'command',
  takesValues: true,
  options: each('static incidence block_static block_dynamic', noEffect('there is no block decomposition to show')),
  run(_statement, session) {
    const { endogenous, timing } = session.model;
    requireEquations(session);
    const groups: [string, readonly number[]][] = [
      ['States, which appear with a lag', timing.states],
      ['Forward-looking variables, which appear with a lead', timing.jumpers],
      ['Static variables', timing.order.slice(0, timing.staticCount)],
    ];
    for (const [title, members] of groups) {
      session.runtime.print(`\n${title} (${members.length}):\n  ${members.map((i) => endogenous[i].name).join(' ')}\n`);
    }
  },
});
