/** Dynare's MATLAB functions on priors, estimates and draws. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { savedDraws } from '../../commands/estimation/draw-functions.js';
import { parameterSetVector } from '../../commands/estimation/parameter-set.js';
import { estimatedParameters } from '../../commands/estimation/parameters.js';
import { InputError } from '../../diagnostics/errors.js';
import { type ParameterKind, parameterLabel } from '../../estimation/posterior/parameter.js';
import { family } from '../../matlab/builtins/signature.js';
import { columnVector, EMPTY, isText, toText, toVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { Panel } from '../../report/figure.js';
import { priorTable } from '../../report/results/priors.js';
import { tracePanel } from '../../report/results/traces.js';
import { presentVector, storeVector } from '../fields/estimated-parameters.js';

/** The kinds of parameter, for one name and for two, that each `type` of `trace_plot` means. */
const TRACE_TYPES: ReadonlyMap<string, readonly ParameterKind[]> = new Map([
  ['DeepParameter', ['parameters']],
  ['StructuralShock', ['shocks_std', 'shocks_corr']],
  ['MeasurementError', ['measurement_errors_std', 'measurement_errors_corr']],
]);

/** `chains` count from 1. With `only`, just that column of the draws: -1 for the log posterior. */
function showTraces(session: Session, chains: Float64Array, only?: number): void {
  const draws = savedDraws(session);
  if (!chains.every((chain) => Number.isInteger(chain) && chain >= 1 && chain <= draws.chainCount))
    throw new InputError(`the chains are numbered from 1 to ${draws.chainCount}`);
  session.showFigure(() => {
    const panels: Panel[] = [];
    draws.columns((column, series) => {
      if (column === (only ?? column)) panels.push(tracePanel(draws.job.names[column], series, chains));
    });
    return { title: 'Trace plots', panels };
  });
}

function traceColumn(session: Session, type: string, names: readonly string[]): number {
  if (type === 'PosteriorDensity') return -1;
  const parameters = estimatedParameters(session);
  const kind = TRACE_TYPES.get(type)?.[names.length - 1];
  const column = parameters.findIndex((each) => each.kind === kind && each.names.every((name) => names.includes(name)));
  if (column >= 0) return column;
  throw new InputError(`no estimated parameter is the ${type} ${names.join(', ')}`, {
    hint: `the estimated ones are ${parameters.map(parameterLabel).join(', ')}`,
  });
}

/** Runs `action` with `M_` set to the struct that a function was given, and puts the global one back. */
function withModel(session: Session, given: Value, action: () => Value): Value {
  const before = session.M.value ?? EMPTY;
  session.M.replace(given);
  try {
    return action();
  } finally {
    session.M.replace(before);
  }
}

function setVector(session: Session, given: Value): void {
  const parameters = estimatedParameters(session);
  const x = toVector(given, 'the parameter vector');
  if (x.length !== parameters.length)
    throw new InputError(`the parameter vector has ${x.length} elements, and ${parameters.length} are estimated`);
  storeVector(session, parameters, x);
}

export const ESTIMATION_FUNCTIONS = family('Dynare: priors, estimates and draws', {
  write_latex_prior_table: [
    0,
    0,
    (_args, _nargout, runtime) => {
      const session = sessionOf(runtime, 'write_latex_prior_table');
      return void session.writeLatexTable(
        'priors_table',
        priorTable(session.model, estimatedParameters(session), session.options.number('prior_trunc')),
      );
    },
  ],
  generate_trace_plots: [
    1,
    1,
    ([chains], _nargout, runtime) =>
      void showTraces(sessionOf(runtime, 'generate_trace_plots'), toVector(chains, 'the chain')),
  ],
  trace_plot: [
    5,
    7,
    ([, , , type, chains, ...names], _nargout, runtime) => {
      const session = sessionOf(runtime, 'trace_plot');
      const column = traceColumn(
        session,
        toText(type, 'the type'),
        names.filter(isText).map((name) => toText(name)),
      );
      return void showTraces(session, toVector(chains, 'the chain'), column);
    },
  ],
  get_posterior_parameters: [
    1,
    6,
    ([type, , , , , prefix], _nargout, runtime) => {
      const session = sessionOf(runtime, 'get_posterior_parameters');
      const set = `${prefix === undefined ? 'posterior_' : toText(prefix)}${toText(type, 'the type')}`;
      return columnVector(parameterSetVector(session, estimatedParameters(session), set));
    },
  ],
  get_all_parameters: [
    2,
    2,
    ([, M], _nargout, runtime) => {
      const session = sessionOf(runtime, 'get_all_parameters');
      return withModel(session, M, () => columnVector(presentVector(session, estimatedParameters(session))));
    },
  ],
  set_all_parameters: [
    3,
    3,
    ([x, , M], _nargout, runtime) => {
      const session = sessionOf(runtime, 'set_all_parameters');
      return withModel(session, M, () => {
        setVector(session, x);
        return session.M.value ?? EMPTY;
      });
    },
  ],
  set_parameters: [1, 1, ([x], _nargout, runtime) => void setVector(sessionOf(runtime, 'set_parameters'), x)],
});
