/** What model_diagnostics finds at a steady state, a sentence each. */

import { equationLabel, listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { SteadyStateFailure } from '../solve/steady-state/solver.js';
import { staticJacobian } from '../solve/steady-state/static-slopes.js';
import { dependenceOf } from './dependence.js';
import { argumentName } from './solution.js';
import { steadyStateError } from './steady-state.js';

/** `failure` is that of the search for the steady state, which ended at `point`. */
export function diagnoseModel(model: Model, point: ModelPoint, failure?: SteadyStateFailure): string[] {
  const absent = model.endogenous.filter(({ index }) => !model.timing.current[index]).map(({ name }) => name);
  const findings =
    absent.length > 0 ? [`These variables never appear in the current period: ${listNames(absent)}.`] : [];
  if (failure)
    return [...findings, `The steady state cannot be computed: ${steadyStateError(model, point, failure).message}`];
  return [...findings, ...diagnoseSteadyState(model, point)];
}

function diagnoseSteadyState(model: Model, point: ModelPoint): string[] {
  const undefinedDerivatives = nonFiniteDerivatives(model, point);
  return undefinedDerivatives.length > 0 ? undefinedDerivatives : collinearity(model, point);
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
  const jacobian = staticJacobian(model, point);
  if (!jacobian.data.every(Number.isFinite)) return ['The Jacobian of the static model is not finite.'];
  const { count, equations, variables } = dependenceOf(jacobian);
  if (count === 0) return [];
  return [
    `The Jacobian of the static model is singular, with ${count} collinear relationship(s). That is expected of a unit root; otherwise one equation repeats others and another is missing.`,
    `Collinear variables: ${variables.map((i) => model.endogenous[i].name).join(', ')}.`,
    `Collinear equations: ${equations.map((row) => equationLabel(model.static.equations, row)).join(', ')}.`,
  ];
}
