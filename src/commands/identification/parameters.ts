/** The parameters whose identification is in question, their values, and the model as a function of them. */
import { InputError } from '../../diagnostics/errors.js';
import { presentBaseline, presentVector } from '../../dynare/fields/estimated-parameters.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import type { NamedPoint } from '../../estimation/identification/identify.js';
import { ProcessSolver } from '../../estimation/identification/process-solver.js';
import type { IdentificationSettings } from '../../estimation/identification/settings.js';
import { ParameterMap } from '../../estimation/posterior/parameter-map.js';
import { type EstimatedParameter, isBayesian, type ParameterKind } from '../../estimation/posterior/parameter.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import type { Session } from '../core/session.js';
import { solutionSettings } from '../core/solve.js';
import { parameterSetVector } from '../estimation/parameter-set.js';
import { estimatedParameters } from '../estimation/parameters.js';
import { measurementFunctions } from '../observation/measurement-blocks.js';
import { observablesOf } from '../observation/observables.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { unitRootTest } from '../stoch-simul/settings.js';

/**
 * The parameters are those of estimated_params or, without that block, every shock's standard deviation and every
 * parameter. An empty `parameterSet` stands for the default one.
 */
export function pointToAnalyse(session: Session, parameterSet: string): NamedPoint {
  const estimated = estimatedParameters(session);
  const set = parameterSet || (isBayesian(estimated) ? 'prior_mean' : '');
  if (estimated.length === 0 && (set === '' || set === 'calibration' || set === 'prior_mean')) {
    const parameters = allParameters(session);
    if (parameters.length === 0) throw new InputError('the model has no parameter and no shock to identify');
    const source = { file: 'Current_params', words: 'the present values' };
    return { parameters, x: presentVector(session, parameters), source };
  }
  const present = presentVector(session, estimated);
  if (set === 'calibration')
    return { parameters: estimated, x: present, source: { file: set, words: 'the calibration' } };
  if (set === '') {
    const x = present.map((value, i) => (Number.isNaN(estimated[i].initial) ? value : estimated[i].initial));
    return { parameters: estimated, x, source: { file: 'ML_Starting_value', words: 'the start values' } };
  }
  const source = { file: set, words: `the ${set.replace('_', ' ')}` };
  return { parameters: estimated, x: parameterSetVector(session, estimated, set), source };
}

function allParameters({ model }: Session): EstimatedParameter[] {
  const entry = (kind: ParameterKind, { name, index }: ModelSymbol): EstimatedParameter => {
    return { kind, names: [name], indices: [index], initial: NaN, lower: -Infinity, upper: Infinity, jumpScale: NaN };
  };
  const switches = model.regimes?.constraints.map((constraint) => constraint.switch) ?? [];
  return [
    ...model.exogenous.map((shock) => entry('shocks_std', shock)),
    ...model.parameters.filter((each) => !switches.includes(each)).map((each) => entry('parameters', each)),
  ];
}

export function processSolver(
  session: Session,
  parameters: readonly EstimatedParameter[],
  { order, checksSteadyState }: IdentificationSettings,
): ProcessSolver {
  const { model, options } = session;
  const mayMissEquations =
    !checksSteadyState ||
    options.flag('steadystate.nocheck') ||
    model.static.equations.some(({ tags }) => tags.has('mcp'));
  return new ProcessSolver({
    observed: observablesOf(session).map(({ index }) => index),
    map: new ParameterMap(parameters, presentBaseline(session)),
    pipeline: new Pipeline({
      ...solutionSettings(session),
      steadyState: steadyStateSolver(session, checksSteadyState ? {} : { checkTolerance: Infinity }),
      start: presentPoint(session),
    }),
    order,
    unitRoots: unitRootTest(session),
    trends: measurementFunctions(session).trends,
    polishTolerance: mayMissEquations ? undefined : options.number('solve_tolf'),
  });
}
