/** The parameters under study, their values, and the model's solution as a function of them. */
import { expansionOf } from '../../analysis/higher-order/expansion.js';
import { ObservedProcess } from '../../analysis/identification/process.js';
import { InputError } from '../../diagnostics/errors.js';
import { presentBaseline, presentVector } from '../../dynare/fields/estimated-parameters.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { ParameterMap } from '../../estimation/posterior/parameter-map.js';
import { type EstimatedParameter, isBayesian, type ParameterKind } from '../../estimation/posterior/parameter.js';
import { solutionError } from '../../explain/solution.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { extendSolution } from '../../pipeline/higher-order.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import type { ModelSolution, Unsolved } from '../../pipeline/solution.js';
import { polishSteadyState } from '../../solve/steady-state/polish.js';
import type { SteadyStateFailure } from '../../solve/steady-state/solver.js';
import type { Session } from '../core/session.js';
import { solutionSettings } from '../core/solve.js';
import { parameterSetVector } from '../estimation/parameter-set.js';
import { estimatedParameters } from '../estimation/parameters.js';
import { measurementFunctions } from '../observation/measurement-blocks.js';
import { observablesOf } from '../observation/observables.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { unitRootTest } from '../stoch-simul/settings.js';
import type { Settings } from './options.js';

export interface Subject {
  readonly parameters: readonly EstimatedParameter[];
  readonly x: Float64Array;
  /** Where `x` comes from, as in the name of Dynare's results file and in words. */
  readonly source: { readonly file: string; readonly words: string };
}

/** Those of estimated_params or, without that block, every shock's standard deviation and every parameter. The empty name is the default set. */
export function subjectOf(session: Session, parameterSet: string): Subject {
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

export type Outcome =
  | { readonly process: ObservedProcess; readonly solution: ModelSolution }
  | { readonly process?: undefined; error(): InputError };

/** Solves the model at values of the parameters, and stores nothing. */
export class ProcessSolver {
  private readonly map: ParameterMap;
  private readonly observed: readonly number[];
  private readonly pipeline: Pipeline;

  constructor(
    private readonly session: Session,
    parameters: readonly EstimatedParameter[],
    private readonly settings: Settings,
  ) {
    this.observed = observablesOf(session).map(({ index }) => index);
    this.map = new ParameterMap(parameters, presentBaseline(session));
    this.pipeline = new Pipeline({
      ...solutionSettings(session),
      steadyState: steadyStateSolver(session, settings.checksSteadyState ? {} : { checkTolerance: Infinity }),
      start: presentPoint(session),
    });
  }

  /** The search for the steady state starts from that of `near`. */
  solve(x: Float64Array, near?: ModelSolution): Outcome {
    const { session, map, observed } = this;
    const { model } = session;
    const failed = (message: string, hint?: string): Outcome => ({ error: () => new InputError(message, { hint }) });
    if (!map.update(x) || ![...map.shockCovariance.data, ...map.measurementCovariance.data].every(Number.isFinite))
      return failed(
        'the covariance matrix of the shocks or of the measurement errors is not finite and positive semidefinite',
      );
    const solution = this.solveModel(near);
    if (solution.failure) return { error: () => solutionError(model, solution) };

    const { trends } = measurementFunctions(session);
    const slopes = new Float64Array(trends ? observed.length : 0);
    trends?.(solution.point.values, slopes);
    const solved = {
      steadyState: solution.steadyState,
      space: solution.space,
      expansion: solution.higher && expansionOf(model.timing, solution.higher),
      shockCovariance: map.shockCovariance.clone(),
      errorCovariance: map.measurementCovariance.clone(),
      slopes,
    };
    const process = new ObservedProcess(solved, observed, unitRootTest(session));
    if (process.drifting.length === 0) return { process, solution };
    const names = listNames(process.drifting.map((i) => model.endogenous[i].name));
    return failed(
      `identification needs observed variables with moments, and there is a unit root in ${names}`,
      'observe differences',
    );
  }

  /** Next to a point that was solved, a given steady state that misses the equations is only a start. */
  private findSteadyState(near?: ModelSolution): SteadyStateFailure | undefined {
    const { model, options } = this.session;
    const failure = this.pipeline.findSteadyState(this.map.parameters, near?.point);
    if (failure && !(near && failure === 'not-a-solution')) return failure;
    const isUnchecked = !this.settings.checksSteadyState || options.flag('steadystate.nocheck');
    if (isUnchecked || model.static.equations.some(({ tags }) => tags.has('mcp'))) return failure;
    return polishSteadyState(model, this.pipeline.point) <= options.number('solve_tolf') ? undefined : failure;
  }

  private solveModel(near?: ModelSolution): ModelSolution | Unsolved {
    const { pipeline, map } = this;
    const { order } = this.settings;
    const failure = this.findSteadyState(near);
    const linear = failure ? { failure, point: pipeline.point.clone() } : pipeline.solution();
    return linear.failure || order === 1 ? linear : extendSolution(pipeline.model, linear, order, map.shockCovariance);
  }
}
