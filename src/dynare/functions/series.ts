/** Dynare's MATLAB functions that hand simulations, responses and forecasts to a script. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { runForecast } from '../../commands/forecast/forecast.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { pathToWrite } from '../../io/output-files.js';
import type { Matrix } from '../../linalg/matrix.js';
import { assignArray } from '../../matlab/arrays/assignment.js';
import { family } from '../../matlab/builtins/signature.js';
import {
  EMPTY,
  columnVector,
  fieldAt,
  fromMatrix,
  isText,
  toNumber,
  toText,
  toTexts,
  toVector,
} from '../../matlab/convert.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { Builtin, Runtime } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import { LiveStruct } from '../workspace/live-struct.js';
import { withStructs } from '../workspace/passed-structs.js';
import { MOMENT_FUNCTIONS } from './moments.js';

/** The simulated series by name. Works on the globals alone, so that it also serves saved results. */
function simulated(runtime: Runtime, kind: 'endo' | 'exo'): Map<string, Float64Array> {
  const oo = new LiveStruct(runtime, 'oo_');
  const field = `${kind}_simul`;
  if (!oo.has(field)) throw new InputError(`oo_.${field} is empty`, { hint: 'simulate the model first' });
  const names = new LiveStruct(runtime, 'M_').texts(`${kind}_names`);
  const paths: Matrix =
    kind === 'endo' ? oo.matrix(field, names.length).transpose() : oo.matrix(field, undefined, names.length);
  return new Map(names.map((name, j) => [name, paths.column(j)]));
}

function sendSimulated(kind: 'endo' | 'exo'): Builtin {
  return (_args, _nargout, runtime) => {
    for (const [name, series] of simulated(runtime, kind)) runtime.base.set(name, columnVector(series));
    return undefined;
  };
}

const sendResponses: Builtin = (_args, _nargout, runtime) => {
  const responses = new LiveStruct(runtime, 'oo_').get('irfs');
  if (responses instanceof Struct)
    for (const [name, [series]] of responses.fields) runtime.base.set(name, columnVector(toVector(series)));
  return undefined;
};

/** `datatomfile(FILE, variables, names)` writes the simulation as a data file for `estimation`. */
const dataToFile: Builtin = ([file, list = EMPTY, renamed = EMPTY], _nargout, runtime) => {
  const session = sessionOf(runtime, 'datatomfile');
  const series = simulated(runtime, 'endo');
  const listed = toTexts(list, 'the list of variables');
  const variables = listed.length > 0 ? listed : [...series.keys()].slice(0, session.model.declaredCount);
  const given = toTexts(renamed, 'the new names');
  if (given.length > 0 && given.length !== variables.length)
    throw new InputError(`datatomfile was given ${given.length} names for ${variables.length} variables`);
  const columns = variables.map((name, k) => {
    const values = series.get(session.symbol(name, 'endogenous').name) ?? [];
    return `${given[k] ?? name} = [\n${Array.from(values, (x) => formatNumber('%.17g', x)).join('\n')}\n];\n`;
  });
  const { files } = runtime.host;
  const path = pathToWrite(runtime, `${toText(file, 'the file name').replace(/\.m$/, '')}.m`);
  files.write(path, `% Simulated from ${session.file.name}.mod\n${columns.join('')}`);
  runtime.call('rehash', [], 0);
  return undefined;
};

function forecastListed(session: Session, caller: string, list: Value, task: Value | undefined): void {
  if (task !== undefined && !(isText(task) && toText(task) === 'simul'))
    throw new UnsupportedError(`${caller} is supported only for the task 'simul'`, {
      hint: 'give the option forecast to estimation',
    });
  const listed = toTexts(list, 'the list of variables').map((name) => session.symbol(name, 'endogenous'));
  runForecast(session, listed);
}

/** `[forecast, info] = f(var_list, M_, options_, oo_, task)`, or Dynare 4's `info = f(var_list, task)`. */
function forecastFunction(name: string): Builtin {
  return (args, _nargout, runtime) => {
    const session = sessionOf(runtime, name);
    const [list = EMPTY, M, options, oo, task] = args;
    if (args.length <= 2) {
      forecastListed(session, name, list, args[1]);
      return 0;
    }
    if (args.length === 3) throw new InputError(`${name} must be called as ${name}(var_list, M_, options_, oo_, task)`);
    const after = withStructs(session, name, { M, options, oo }, () => forecastListed(session, name, list, task));
    return [fieldAt(after.oo, ['forecast']) ?? EMPTY, 0];
  };
}

/** Dynare 4's `set_shocks(0, periods, shock, values)`, which writes into the paths that `make_ex_` laid out. */
const setShocks: Builtin = ([flag, periods, shock, values], _nargout, runtime) => {
  if (toNumber(flag, 'the flag') !== 0) throw new UnsupportedError('set_shocks is supported only with the flag 0');
  const { M, oo } = sessionOf(runtime, 'set_shocks');
  const paths = oo.matrix('exo_simul');
  const rows = toVector(periods, 'the periods').map((period) => period + M.number('maximum_lag'));
  if (rows.some((row) => row > paths.rows))
    throw new InputError('set_shocks reaches beyond oo_.exo_simul: set options_.periods and call make_ex_ first');
  oo.set('exo_simul', assignArray(fromMatrix(paths), [columnVector(rows), shock], values));
  return undefined;
};

export const SERIES_FUNCTIONS = family('Dynare: simulations and forecasts', MOMENT_FUNCTIONS, {
  set_shocks: [4, 4, setShocks],
  send_endogenous_variables_to_workspace: [0, 0, sendSimulated('endo')],
  send_exogenous_variables_to_workspace: [0, 0, sendSimulated('exo')],
  send_irfs_to_workspace: [0, 0, sendResponses],
  datatomfile: [1, 3, dataToFile],
  dyn_forecast: [0, 6, forecastFunction('dyn_forecast')],
  forecast: [0, 6, forecastFunction('forecast')],
});
