/** Where the observations come from: the option `datafile`, or else the `data` statement. */
import { InputError } from '../../diagnostics/errors.js';
import { Dates, datasetOfDseries, toPeriod } from '../../dynare/series/index.js';
import { type Dataset, readDataset } from '../../io/data/dataset.js';
import { type Period, formatPeriod, parsePeriod, shiftPeriod } from '../../io/data/period.js';
import { EMPTY, fromText, isText, struct, toNumber, toText } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { type Command, defineCommand } from '../core/command.js';
import { integer, text } from '../core/options.js';
import type { Session } from '../core/session.js';

export function readObservedSeries(session: Session, series: readonly string[]): Dataset {
  const { options, runtime } = session;
  if (options.has('datafile')) return readFile(session, options.text('datafile'), '', series);
  if (options.has('dataset.file'))
    return cutToDates(session, readFile(session, options.text('dataset.file'), 'dataset.', series));
  if (!options.has('dataset.series'))
    throw new InputError('there are no data', { hint: 'give the option datafile, or a data statement' });
  const name = options.text('dataset.series');
  return cutToDates(session, datasetOfDseries(runtime, runtime.evaluate(name), series, name));
}

function readFile({ options, runtime }: Session, file: string, prefix: string, series: readonly string[]): Dataset {
  const sheet = options.has(`${prefix}xls_sheet`) ? options.get(`${prefix}xls_sheet`) : undefined;
  const data = readDataset(runtime, file, {
    series,
    // The first sheet is the default, which leaves the reader free to pass over a cover sheet.
    sheet:
      sheet === undefined || sheet === 1 ? undefined : isText(sheet) ? toText(sheet) : toNumber(sheet, 'xls_sheet'),
    range: options.text(`${prefix}xls_range`) || undefined,
  });
  const initial = options.get('initial_period');
  return data.firstDate || !options.has('initial_period') || !initial
    ? data
    : { ...data, firstDate: toPeriod(initial) };
}

/** The part of the data between the `data` statement's first_obs and its last_obs or nobs. */
function cutToDates({ options }: Session, data: Dataset): Dataset {
  const start: Period = data.firstDate ?? { frequency: 1, count: 1 };
  const length = data.columns[0].length;
  const placeOf = (field: string, option: string): number | undefined => {
    const value = options.get(['dataset', field]);
    if (value === undefined || !options.has(['dataset', field])) return undefined;
    const date = toPeriod(value);
    const place = date.count - start.count;
    if (date.frequency === start.frequency && place >= 0 && place < length) return place;
    const span = `${formatPeriod(start)} to ${formatPeriod(shiftPeriod(start, length - 1))}`;
    throw new InputError(`${option}=${formatPeriod(date)} is outside the data, which run from ${span}`, {
      hint: data.firstDate ? undefined : 'the file has no dates: give the first one with set_time',
    });
  };
  const first = placeOf('firstobs', 'first_obs') ?? 0;
  const last = placeOf('lastobs', 'last_obs');
  const count = options.number('dataset.nobs', (last ?? length - 1) - first + 1);
  if (last !== undefined && first + count !== last + 1)
    throw new InputError('first_obs, last_obs and nobs of the data statement disagree');
  if (count < 1 || first + count > length)
    throw new InputError(
      `the data statement asks for ${count} observations, and there are ${length - first} from first_obs on`,
    );
  return {
    ...data,
    columns: data.columns.map((column) => column.slice(first, first + count)),
    firstDate: shiftPeriod(start, first),
  };
}

/** A date as written in a statement, or a MATLAB expression that gives one. */
export function dateOf({ runtime }: Session, written: string): Period {
  return parsePeriod(written) ?? toPeriod(runtime.evaluate(written));
}

const data = defineCommand({
  keyword: 'data',
  kind: 'command',
  options: {
    file: text(null),
    series: text(null),
    first_obs: text(null),
    last_obs: text(null),
    nobs: integer(null),
    xls_sheet: text(null),
    xls_range: text(null),
  },
  run(_statement, session, given) {
    if (given.has('file') === given.has('series'))
      throw new InputError('data needs one of the options file and series');
    const date = (name: string): Value => {
      const value = given.get(name);
      return value === undefined ? EMPTY : Dates.of(session.runtime, dateOf(session, toText(value)));
    };
    const copied = ['file', 'series', 'nobs', 'xls_sheet', 'xls_range'].map(
      (name) => [name, given.get(name) ?? EMPTY] as const,
    );
    session.options.assign({
      dataset: struct([...copied, ['firstobs', date('first_obs')], ['lastobs', date('last_obs')]]),
      datafile: fromText(''),
      first_obs: NaN,
      nobs: NaN,
    });
  },
});

const setTime = defineCommand({
  keyword: 'set_time',
  kind: 'command',
  takesValues: true,
  check({ options }) {
    if (options.length !== 1) throw new InputError('set_time needs one date, as in set_time(1950Q1)');
  },
  run({ options }, session) {
    session.options.set('initial_period', Dates.of(session.runtime, dateOf(session, options[0].name.text)));
  },
});

export const DATA_COMMANDS: readonly Command[] = [data, setTime];
