/** initval_file and histval_file: paths and histories from a data file or a dseries. */
import { InputError } from '../../diagnostics/errors.js';
import { datasetOfDseries, dseriesOf } from '../../dynare/series/index.js';
import { setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { type Dataset, openDataFile } from '../../io/data/dataset.js';
import { type Period, formatPeriod, parsePeriod, shiftPeriod } from '../../io/data/period.js';
import { selectSeries } from '../../io/data/series-source.js';
import { EMPTY, toNumber, toText } from '../../matlab/convert.js';
import type { Model } from '../../model/model.js';
import { type ModelSymbol, symbolOf } from '../../model/symbols.js';
import { type Paths, periodCount } from '../../solve/perfect-foresight/paths.js';
import type { Node, Variable } from '../../symbolic/graph.js';
import { evaluateAlong } from '../../symbolic/series.js';
import { type Command, type GivenOptions, defineCommand } from '../core/command.js';
import { type OptionTable, integer, refused, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { storeHistory, updateAuxiliary } from './initial-values.js';

const YEAR_ONE: Period = { frequency: 1, count: 1 };

const OPTIONS: OptionTable = {
  datafile: text(null),
  filename: text(null),
  series: text(null),
  first_obs: text(null),
  last_obs: text(null),
  first_simulation_period: text(null),
  last_simulation_period: refused,
  nobs: integer(null),
};

export function declaredVariables({ endogenous, declaredCount, exogenous, deterministic }: Model): ModelSymbol[] {
  return [...endogenous.slice(0, declaredCount), ...exogenous, ...deterministic];
}

/** The longest lag or lead as the user wrote it. */
export function reachOf({ reach }: Model, side: 'lag' | 'lead'): number {
  return Math.max(reach.endogenous[side], reach.exogenous[side]);
}

function readSource({ model, runtime }: Session, given: GivenOptions): Dataset {
  const sources = ['datafile', 'filename', 'series'].filter((name) => given.has(name));
  if (sources.length !== 1) throw new InputError('give either the option datafile or the option series');
  const name = toText(given.get(sources[0]) ?? EMPTY);
  const series = declaredVariables(model).map((symbol) => symbol.name);
  if (sources[0] === 'series') return datasetOfDseries(runtime, runtime.evaluate(name), series, name);
  const { source, path } = openDataFile(runtime, name, { series });
  return {
    columns: selectSeries(source, series, (message) => runtime.warn(message)),
    firstDate: source.firstDate,
    path,
  };
}

/** The series of the declared variables, cut to the observations that the options ask for. */
function readWindow(session: Session, given: GivenOptions): Required<Dataset> {
  const { columns, firstDate: start = YEAR_ONE, path } = readSource(session, given);
  const length = columns[0]?.length ?? 0;
  const placeOf = (option: string): number | undefined => {
    if (!given.has(option)) return undefined;
    const written = toText(given.get(option) ?? EMPTY);
    if (/^\d+$/.test(written)) return Number(written) - 1;
    const date = parsePeriod(written);
    if (date?.frequency === start.frequency) return date.count - start.count;
    throw new InputError(`${option}=${written} is neither a number nor a date like ${formatPeriod(start)}`);
  };
  const simulated = placeOf('first_simulation_period');
  const implied = simulated === undefined ? undefined : simulated - reachOf(session.model, 'lag');
  const last = placeOf('last_obs');
  const count = given.has('nobs') ? toNumber(given.get('nobs') ?? EMPTY) : undefined;
  const first = placeOf('first_obs') ?? implied ?? (last !== undefined && count !== undefined ? last + 1 - count : 0);
  const end = count === undefined ? (last ?? length - 1) + 1 : first + count;
  if ((implied ?? first) !== first) throw new InputError('first_obs and first_simulation_period disagree');
  if ((last ?? end - 1) !== end - 1) throw new InputError('first_obs, last_obs and nobs disagree');
  if (first < 0 || end > length || first >= end)
    throw new InputError(`observations ${first + 1} to ${end} are asked for, but the data have 1 to ${length}`);
  return { columns: columns.map((column) => column.slice(first, end)), firstDate: shiftPeriod(start, first), path };
}

export function loadInitialSeries(session: Session, given: GivenOptions): void {
  const { model, oo, options, runtime } = session;
  const { columns, firstDate } = readWindow(session, given);
  const names = declaredVariables(model).map(({ name }) => name);
  oo.set('initval_series', dseriesOf(runtime, names, columns, firstDate));
  options.set('initval_file', true);
  // A later histval changes the file's history; an earlier one does not.
  session.M.assign({ endo_histval: EMPTY, exo_histval: EMPTY, exo_det_histval: EMPTY });
}

function storedSeries({ model, oo, runtime }: Session): Map<ModelSymbol, Float64Array> {
  const symbols = declaredVariables(model);
  const stored = oo.get('initval_series');
  if (stored === undefined) throw new InputError('options_.initval_file is set, but oo_.initval_series is not');
  const names = symbols.map(({ name }) => name);
  const { columns } = datasetOfDseries(runtime, stored, names, 'oo_.initval_series');
  return new Map(symbols.map((symbol, j) => [symbol, columns[j]]));
}

/** After initval_file, `steady` starts from the file's first observation. */
export function takeFirstObservation(session: Session): void {
  if (!session.options.flag('initval_file')) return;
  for (const [symbol, values] of storedSeries(session)) setValue(session, symbol, values[0]);
  updateAuxiliary(session);
}

/** Overwrites `paths` with the series of initval_file, and with the auxiliary variables that follow from them. */
export function fillFromSeries(session: Session, paths: Paths): void {
  const { model } = session;
  const series = storedSeries(session);
  const periods = periodCount(paths);
  const lag = reachOf(model, 'lag');
  const needed = lag + periods + reachOf(model, 'lead');
  const [{ length }] = series.values();
  if (length < needed) {
    throw new InputError(
      `${periods} periods, with the model's lags and leads, need ${needed} observations, but initval_file has ${length}`,
    );
  }
  for (const { symbol, definition } of model.auxiliary)
    if (definition) series.set(symbol, seriesOf(session, definition, series, needed));
  const copy = (target: Paths['endogenous'], symbols: readonly ModelSymbol[]): void =>
    symbols.forEach((symbol, row) => {
      const values = series.get(symbol);
      for (let t = 0; values && t <= periods + 1; t++) target.set(row, t, observation(values, lag - 1 + t));
    });
  copy(paths.endogenous, model.endogenous);
  copy(paths.exogenous, [...model.exogenous, ...model.deterministic]);
}

/** A position outside the data gives the nearest observation. No equation reads those dates. */
function observation(values: Float64Array, at: number): number {
  return values[Math.min(Math.max(at, 0), values.length - 1)];
}

function seriesOf(session: Session, node: Node, series: Map<ModelSymbol, Float64Array>, length: number): Float64Array {
  const readerOf = (variable: Variable): ((at: number) => number) => {
    const values = variable.steady ? undefined : series.get(symbolOf(variable));
    const constant = values ? NaN : valueOf(session, symbolOf(variable));
    return (at) => (values ? observation(values, at + variable.lag) : constant);
  };
  const result = new Float64Array(length);
  evaluateAlong(node, readerOf, result);
  return result;
}

const initvalFile = defineCommand({
  keyword: 'initval_file',
  kind: 'command',
  options: OPTIONS,
  run: (_statement, session, given) => loadInitialSeries(session, given),
});

const histvalFile = defineCommand({
  keyword: 'histval_file',
  kind: 'command',
  options: OPTIONS,
  run(_statement, session, given) {
    const { model } = session;
    const { columns } = readWindow(session, given);
    const lag = reachOf(model, 'lag');
    if (columns[0].length < lag)
      throw new InputError(`the model's lags need ${lag} observations, but histval_file has ${columns[0].length}`);
    const series = new Map(declaredVariables(model).map((symbol, j) => [symbol, columns[j]]));
    storeHistory(session, (symbol, period) => series.get(symbol)?.[lag - 1 + period]);
  },
});

export const VALUE_FILE_COMMANDS: readonly Command[] = [initvalFile, histvalFile];
