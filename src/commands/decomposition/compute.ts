/** The commands that smooth the data and decompose the result. */
import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { decomposeInRealTime } from '../../analysis/decomposition/realtime.js';
import {
  decomposeByInitialValue,
  decomposeByShock,
  type Decomposition,
} from '../../analysis/decomposition/shock-decomposition.js';
import { InputError } from '../../diagnostics/errors.js';
import { vintagesStruct } from '../../dynare/fields/decomposition.js';
import { stackedTensor } from '../../dynare/fields/tensors.js';
import { toPeriod } from '../../dynare/series/index.js';
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { countOption } from '../../dynare/workspace/count-options.js';
import { presentStructs, withStructs } from '../../dynare/workspace/passed-structs.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import { defineCommand, type Command } from '../core/command.js';
import { flag, integer, noEffect, numbers, type OptionTable } from '../core/options.js';
import type { Session } from '../core/session.js';
import { applyParameterSet } from '../estimation/parameter-set.js';
import { buildLikelihood } from '../observation/likelihood.js';
import { DATA_OPTIONS, FILTER_OPTIONS, PARAMETER_SET_OPTION } from '../observation/options.js';
import { readSample } from '../observation/sample.js';
import { refuseUnderConstraints } from '../occbin/filters.js';
import { requireSmoother, smootherRequest, storeSmoother } from '../smoother/run.js';
import { epilogueNames, withEpilogue } from './epilogue.js';
import { PLOT_OPTIONS, STYLE_OPTIONS, showDecomposition, type Decomposed, type DecompositionView } from './figures.js';
import { blockName, shockGroupsOf } from './groups.js';

const SMOOTHING_OPTIONS: OptionTable = {
  ...DATA_OPTIONS,
  ...FILTER_OPTIONS,
  ...PARAMETER_SET_OPTION,
  ...STYLE_OPTIONS,
  use_shock_groups: blockName('use_shock_groups'),
};

interface Memory extends Pick<DecompositionView, 'firstDate' | 'steadyState'> {
  /** What the last shock_decomposition was made from. */
  result?: SmootherResult;
  readonly plotted: Set<number>;
}

/** The dates and levels of the last decomposition, and the variables that were plotted since. */
export const createMemory = (): Memory => ({ plotted: new Set() });

/** Those of the epilogue are numbered after the model's. */
export function listedVariables({ args }: CommandStatement, session: Session): Decomposed[] {
  const { endogenous, declaredCount } = session.model;
  if (args.length === 0) return endogenous.slice(0, declaredCount);
  const defined = epilogueNames(session);
  return args.map((word) =>
    defined.includes(word.text)
      ? { name: word.text, index: endogenous.length + defined.indexOf(word.text) }
      : session.symbol(word, 'endogenous'),
  );
}

export function checkVariables(statement: CommandStatement, session: Session): void {
  listedVariables(statement, session);
}

/** Smooths under `options_.parameter_set`, and stores the smoothed series as any smoother does. */
function smoothData(session: Session, vintagesOf?: (sample: Sample) => number[]): SmootherResult {
  applyParameterSet(session, session.options.text('parameter_set'));
  const sample = readSample(session);
  const calibration = presentCalibration(session);
  const request = { ...smootherRequest(session), vintages: vintagesOf?.(sample) };
  const result = requireSmoother(session, buildLikelihood(session, sample), calibration, request);
  storeSmoother(session, result, calibration);
  const given = session.options.has('initial_date') ? session.options.get('initial_date') : undefined;
  const firstDate = given === undefined ? sample.firstDate : toPeriod(given);
  Object.assign(session.state(createMemory), { steadyState: result.steadyState, firstDate });
  return result;
}

/** As `smoothData`, but the parameters, the decision rule and the smoothed series stay what they were. */
function smoothAside(session: Session, vintagesOf?: (sample: Sample) => number[]): SmootherResult {
  refuseUnderConstraints(session, 'this decomposition');
  return withStructs(session, 'the smoother', presentStructs(session), () => smoothData(session, vintagesOf)).result;
}

function wholeView(session: Session, title: string, decomposition: Decomposition): DecompositionView {
  const { firstDate, steadyState } = session.state(createMemory);
  return {
    title,
    decomposition,
    rows: Array.from({ length: decomposition[0].rows }, (_, row) => row),
    groups: shockGroupsOf(session, session.options.text('use_shock_groups')),
    remainder: 'Initial values',
    firstDate,
    steadyState,
  };
}

const shockDecomposition = defineCommand({
  keyword: 'shock_decomposition',
  kind: 'command',
  options: {
    ...SMOOTHING_OPTIONS,
    init_state: flag('shock_decomp.init_state'),
    with_epilogue: flag('shock_decomp.with_epilogue'),
  },
  check: checkVariables,
  run(statement, session, given) {
    const result = smoothData(session);
    if (result.regimes?.smoothed.some((regimes) => regimes.length > 0))
      session.warn(
        'shocks are decomposed by the rule of the reference regime, so the effect of the constraints counts as initial values',
      );
    const own = decomposeByShock(result.space, result, Number(session.options.flag('shock_decomp.init_state')));
    const { decomposition, steadyState } = session.options.flag('shock_decomp.with_epilogue')
      ? withEpilogue(session, own, result)
      : { decomposition: own, steadyState: result.steadyState };
    Object.assign(session.state(createMemory), { result, steadyState });
    session.publish('shockDecomposition', decomposition);
    session.oo.set('shock_decomposition', stackedTensor(decomposition));
    showDecomposition(
      session,
      wholeView(session, 'Shock decomposition', decomposition),
      listedVariables(statement, session),
      given,
    );
  },
});

function listOption({ options }: Session, name: string): number[] {
  const path = ['shock_decomp', name];
  return options.has(path) ? [...options.vector(path)].filter((value) => value !== 0) : [];
}

/** The lengths of the samples to smooth: each from 2 on, or only those of `fast_realtime`. */
function vintageLengths(session: Session, { periodCount }: Sample): number[] {
  const first = 2;
  const [fast, saved] = ['fast_realtime', 'save_realtime'].map((name) => listOption(session, name));
  const all = Array.from({ length: periodCount - first + 1 }, (_, k) => first + k);
  const stray = saved.find((length) => !all.includes(length));
  if (stray !== undefined)
    throw new InputError(`save_realtime asks for vintage ${stray}, but the vintages are ${first} to ${periodCount}`);
  if (all.length === 0) throw new InputError('a real-time decomposition needs at least two observations');
  return all.filter(
    (length) => fast.length === 0 || length === periodCount || fast.includes(length) || saved.includes(length),
  );
}

const realtimeDecomposition = defineCommand({
  keyword: 'realtime_shock_decomposition',
  kind: 'command',
  options: {
    ...SMOOTHING_OPTIONS,
    presample: noEffect('every vintage is computed, the earlier ones too'),
    forecast: integer('shock_decomp.forecast'),
    save_realtime: numbers('shock_decomp.save_realtime'),
    fast_realtime: numbers('shock_decomp.fast_realtime'),
  },
  check: checkVariables,
  run(statement, session, given) {
    const { space, vintages = [] } = smoothAside(session, (sample) => vintageLengths(session, sample));
    const horizon = countOption(session, 'shock_decomp.forecast');
    const request = { horizon, saved: listOption(session, 'save_realtime') };
    const result = decomposeInRealTime(space, vintages, request);
    const { history, forecasts, conditional, revisions } = result;
    session.publish('realTimeDecomposition', result);
    session.oo.assign({
      realtime_shock_decomposition: vintagesStruct(history),
      conditional_shock_decomposition: vintagesStruct(conditional),
    });
    if (horizon > 0) session.oo.set('realtime_forecast_shock_decomposition', vintagesStruct(forecasts));
    if (revisions.size > 0)
      session.oo.set('realtime_conditional_shock_decomposition', vintagesStruct({ saved: revisions }));
    showDecomposition(
      session,
      wholeView(session, 'Real-time shock decomposition', history.pool),
      listedVariables(statement, session),
      given,
    );
  },
});

const initialConditionDecomposition = defineCommand({
  keyword: 'initial_condition_decomposition',
  kind: 'command',
  options: PLOT_OPTIONS,
  check: checkVariables,
  run(statement, session, given) {
    const { endogenous } = session.model;
    const { space, deviations } = smoothAside(session);
    const decomposition = decomposeByInitialValue(space, deviations);
    session.publish('initialValueDecomposition', decomposition);
    session.oo.set('initval_decomposition', stackedTensor(decomposition));
    const others = endogenous.map(({ index }) => index).filter((index) => !space.states.includes(index));
    const groups = [
      ...space.states.map((state) => ({ label: endogenous[state].name, shocks: [state] })),
      { label: 'Others', shocks: others },
    ];
    const view = {
      ...wholeView(session, 'Initial condition decomposition', decomposition),
      groups,
      remainder: 'Shocks',
    };
    showDecomposition(session, view, listedVariables(statement, session), given);
  },
});

export const COMPUTING_COMMANDS: readonly Command[] = [
  shockDecomposition,
  realtimeDecomposition,
  initialConditionDecomposition,
];
