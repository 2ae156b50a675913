/** smoother2histval: smoothed values as the history from which a simulation or forecast starts. */
import { InputError } from '../../diagnostics/errors.js';
import { storedSeries, SMOOTHED } from '../../dynare/fields/smoother.js';
import { dseriesOf } from '../../dynare/series/index.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { requireFile } from '../../io/find-file.js';
import { readMatFile } from '../../io/mat/read.js';
import { fieldAt, fromText, toNumber, toText, toTexts, toVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { PastValues } from '../../model/history.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { type GivenOptions, defineCommand } from '../core/command.js';
import { each, integer, names, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { storeHistory } from '../setup/initial-values.js';
import { declaredVariables, reachOf } from '../setup/value-files.js';

function resultsOf({ runtime, oo }: Session, given: GivenOptions): Value | undefined {
  const file = given.get('infile');
  const results =
    file === undefined ? oo.value : readMatFile(runtime, requireFile(runtime, toText(file), ['', '.mat'])).get('oo_');
  if (fieldAt(results, ['SmoothedVariables'])) return results;
  throw new InputError(`${file === undefined ? 'oo_' : toText(file)} holds no smoothed variables`, {
    hint: 'run calib_smoother, or estimation with the option smoother',
  });
}

/** For each variable that gets a history, the name of the smoothed series that gives it. */
function sourcesOf(session: Session, given: GivenOptions): Map<ModelSymbol, string> | undefined {
  const [inputs, outputs] = ['invars', 'outvars']
    .map((name) => given.get(name))
    .map((value) => value && toTexts(value));
  if (!inputs && !outputs) return undefined;
  if (!inputs || (outputs && outputs.length !== inputs.length))
    throw new InputError('outvars needs an invars of the same length');
  return new Map(
    inputs.map((name, i) => [session.symbol(outputs ? outputs[i] : name, 'endogenous', 'exogenous'), name]),
  );
}

function smoothedHistory(session: Session, given: GivenOptions): PastValues {
  const results = resultsOf(session, given);
  const sources = sourcesOf(session, given);
  const logged = toNumber(fieldAt(results, ['Smoother', 'loglinear']) ?? false) !== 0;
  const steadyState = presentPoint(session).current;
  const chosen = given.get('period');
  if (session.model.auxiliary.some(({ kind, holds }) => kind.endsWith('-lag') && holds && sources?.has(holds.symbol)))
    session.warn(
      'invars gives longer lags and lagged shocks their smoothed values; Dynare 5.3 leaves them at the steady state',
      'invars',
    );
  return (symbol, lag) => {
    const name = sources ? sources.get(symbol) : symbol.name;
    const stored = name === undefined ? undefined : storedSeries(results, SMOOTHED, name);
    if (stored === undefined) {
      const isState = symbol.kind === 'endogenous' && session.model.timing.lagged[symbol.index];
      if (name !== undefined && (sources || isState)) throw new InputError(`there is no smoothed series of ${name}`);
      return symbol.kind === 'endogenous' ? steadyState[symbol.index] : undefined;
    }
    const series = toVector(stored, `the smoothed series of ${name}`);
    const period = chosen === undefined ? series.length : toNumber(chosen);
    if (period > series.length || period + lag < 1)
      throw new InputError(
        `period=${period} needs ${name} in period ${period + lag}, but the smoothed periods are 1 to ${series.length}`,
      );
    const value = series[period + lag - 1];
    return logged && symbol.kind === 'endogenous' ? Math.exp(value) : value;
  };
}

/** As a saved dseries that histval_file reads: the declared variables, back to the model's longest lag. */
function writeHistory({ model, runtime }: Session, file: string, history: PastValues): void {
  const symbols = declaredVariables(model);
  const length = Math.max(1, reachOf(model, 'lag'));
  const columns = symbols.map((symbol) =>
    Float64Array.from({ length }, (_, t) => history(symbol, t + 1 - length) ?? 0),
  );
  const series = dseriesOf(
    runtime,
    symbols.map(({ name }) => name),
    columns,
  );
  runtime.call('save', [series, fromText(file.replace(/\.mat$/i, '')), fromText('mat')], 0);
}

export const smootherToHistval = defineCommand({
  keyword: 'smoother2histval',
  kind: 'command',
  options: { period: integer(null), ...each('infile outfile', text(null)), ...each('invars outvars', names(null)) },
  run(_statement, session, given) {
    const [history, file] = [smoothedHistory(session, given), given.get('outfile')];
    if (file === undefined) storeHistory(session, history);
    else writeHistory(session, toText(file), history);
  },
});
