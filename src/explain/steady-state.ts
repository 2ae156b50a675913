/** Why there is no steady state. */
import { InputError } from '../diagnostics/errors.js';
import { formatNumber } from '../matlab/format/sprintf.js';
import { equationLabel, listNames, placeOf, placedEquation } from '../model/checks.js';
import type { EquationSystem } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { Policy } from '../model/policy/problem.js';
import { type ModelSymbol, symbolOf } from '../model/symbols.js';
import { dynamicShares } from '../solve/steady-state/dynamic-residuals.js';
import { examinationOf } from '../solve/steady-state/examination.js';
import type { SteadyStateFailure } from '../solve/steady-state/solver.js';
import { variablesOf } from '../symbolic/traverse.js';
import { closedFormParameters, closedFormTargets, earlyUse, undefinedLine } from './closed-form.js';
import { staticDependence } from './dependence.js';
import { explainDrift } from './drift.js';
import { firstUndefined } from './undefined-value.js';

const WORST_SHOWN = 5;
/** As a share of an equation's terms. */
const LEAST_RESIDUAL = 1e-9;

/** The parameters that the equations or the closed form need and that have no value. */
export function unsetParameters(model: Model, point: ModelPoint): ModelSymbol[] {
  const computed = closedFormTargets(model);
  const inEquations = variablesOf([...model.static.residualNodes, ...model.dynamic.residualNodes]).map(symbolOf);
  const needed = new Set([...inEquations.filter(({ name }) => !computed.has(name)), ...closedFormParameters(model)]);
  return model.parameters.filter((symbol) => needed.has(symbol) && Number.isNaN(point.parameters[symbol.index]));
}

export function unsetError(unset: readonly ModelSymbol[], lead = ''): InputError {
  return new InputError(`${lead}these parameters have no value: ${listNames(unset.map(({ name }) => name))}`, {
    location: unset[0].location,
    hint: `write ${unset[0].name} = ...; at the start of a line, after its declaration and after the parameters that it is computed from`,
  });
}

export function explainSteadyState(model: Model, point: ModelPoint, failure: SteadyStateFailure): InputError {
  const unset = unsetParameters(model, point);
  if (unset.length > 0) return unsetError(unset, 'there is no steady state, because ');
  switch (failure) {
    case 'routine-failed':
      return new InputError('the steady-state file reports that it failed: its output `check` is not 0');
    case 'not-finite':
      return undefinedLine(model, point) ?? notFiniteError(model, point);
    case 'not-a-solution':
      return (
        (point.parameters.every(Number.isFinite) ? undefined : undefinedLine(model, point)) ??
        residualError('the given steady state does not solve the static model', model, model.static, point, {
          hint: closedFormHint(model) ?? 'check the formulas of the variables in these equations',
        })
      );
    case 'dynamic-equations-differ': {
      const cause = 'the steady state of the [static] equations does not solve the [dynamic] ones';
      return residualError(cause, model, model.dynamic, point, {});
    }
    case 'not-found': {
      const last = point.clone();
      const { notes, hint } = explainDrift(model, last);
      if (hint)
        return residualError('no steady state was found', model, model.static, point, { hint, explain: () => notes });
      return residualError('no steady state was found', model, model.static, point, {
        hint: model.policy?.commitment
          ? 'give closer values in initval, or name instruments and give a steady_state_model block that takes them as given'
          : 'give closer values in initval, where a variable that is left out starts at 0, or a steady_state_model block',
        explain: () => staticDependence(model, last),
      });
    }
  }
}

function notFiniteError(model: Model, point: ModelPoint): InputError {
  const names = model.endogenous.filter(({ index }) => !Number.isFinite(point.current[index])).map(({ name }) => name);
  return new InputError(`the given steady state is not a real, finite number for ${listNames(names)}`, {
    hint: closedFormHint(model),
  });
}

function closedFormHint(model: Model): string | undefined {
  const early = earlyUse(model);
  if (early)
    return `steady_state_model uses ${early.name}${placeOf(model.written.source.locate(early))} before it sets it`;
  const targets = closedFormTargets(model);
  const left = model.endogenous.slice(0, model.declaredCount).filter(({ name }) => !targets.has(name));
  return targets.size > 0 && left.length > 0
    ? `steady_state_model does not set ${listNames(left.map(({ name }) => name))}`
    : undefined;
}

function residualError(
  cause: string,
  model: Model,
  system: EquationSystem,
  point: ModelPoint,
  details: { hint?: string; explain?: () => string[] },
): InputError {
  const { equations, residualNodes } = system;
  const residuals = system.residualsAt(point.values);
  const broken = residuals.findIndex((residual) => !Number.isFinite(residual));
  const fault = broken < 0 ? undefined : firstUndefined(residualNodes[broken], model.compile, point.values);
  if (fault) {
    return new InputError(`${cause}: in ${equationLabel(equations, broken)}, ${fault.description}`, {
      location: equations[broken].location,
      ...details,
    });
  }
  const shares = system === model.static ? examinationOf(model).examine(point).shares : dynamicShares(model, point);
  const worst = [...residuals.keys()]
    .filter((row) => shares[row] > LEAST_RESIDUAL)
    .sort((a, b) => shares[b] - shares[a])
    .slice(0, WORST_SHOWN);
  const lines = worst.map((row) => `\n  ${placedEquation(equations, row)}: ${formatNumber('%g', residuals[row])}`);
  return new InputError(lines.length > 0 ? `${cause}; the largest residuals are${lines.join('')}` : cause, {
    ...details,
    location: equations[worst[0]]?.location,
  });
}

export function steadyStateError(model: Model, point: ModelPoint, failure: SteadyStateFailure): InputError {
  const { policy } = model;
  if (policy && unsetParameters(model, point).some(({ name }) => name === policy.discount.name))
    requireDiscount(policy, point);
  return explainSteadyState(model, point, failure);
}

/** The discount factor has no value until the statement that states the problem has run. */
export function requireDiscount({ discount }: Policy, point: ModelPoint): number {
  const value = point.parameters[discount.index];
  if (value >= 0) return value;
  throw new InputError(`the planner's discount factor is ${value}`, {
    hint: 'ramsey_model or discretionary_policy sets it from planner_discount, and must come before this command',
  });
}
