import { InputError } from '../../diagnostics/errors.js';
import { storeDataset } from '../../dynare/fields/dataset.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { shiftPeriod } from '../../io/data/period.js';
import { baseName } from '../../io/paths.js';
import { Matrix } from '../../linalg/matrix.js';
import { meanOf, withoutMissing } from '../../numeric/statistics.js';
import type { GivenOptions } from '../core/command.js';
import type { Session } from '../core/session.js';
import { reviewSample } from '../explain/sample.js';
import { readObservedSeries } from './data-source.js';
import { observablesOf } from './observables.js';

/** Takes the place of `first_obs` and `nobs`. */
export interface SampleWindow {
  readonly firstObservation?: number;
  readonly periodCount?: number;
  /** The options of the statement that reads the data, to tell them from those that an earlier one left. */
  readonly given?: GivenOptions;
}

/** Reads the data as `options_` says. Sets `dataset_`, `dataset_info`, `options_.first_obs` and `options_.nobs`. */
export function readSample(session: Session, window: SampleWindow = {}): Sample {
  const { options } = session;
  const observables = observablesOf(session);
  const names = observables.map(({ name }) => name);
  const { columns, firstDate, path } = readObservedSeries(session, names);
  const available = columns[0].length;
  const first = window.firstObservation ?? lastOf(session, 'first_obs') ?? 1;
  const count = window.periodCount ?? lastOf(session, 'nobs') ?? available - first + 1;
  if (first > available)
    throw new InputError(`first_obs=${first}, but ${baseName(path)} has only ${available} observations`);
  if (first + count - 1 > available) {
    throw new InputError(
      `nobs=${count} from first_obs=${first} needs ${first + count - 1} observations, but ${baseName(path)} has ${available}`,
      {
        hint: 'nobs and first_obs keep their values from an earlier command',
      },
    );
  }

  reviewSample(session, { source: baseName(path), available, first, count }, window.given);
  const takeLogarithms = options.flag('loglinear') && !options.flag('logdata');
  const raw = columns.map((column, i) =>
    usableSeries(column.slice(first - 1, first - 1 + count), names[i], first, takeLogarithms),
  );
  const means = Float64Array.from(raw, meanOfKnown);
  const demeaned = options.flag('prefilter');
  const sample: Sample = {
    observables: observables.map(({ index }) => index),
    periodCount: count,
    values: Matrix.tabulate(raw.length, count, (i, t) => raw[i][t] - (demeaned ? means[i] : 0)).data,
    firstObservation: first,
    means,
    demeaned,
    firstDate: firstDate && shiftPeriod(firstDate, first - 1),
  };
  options.assign({ first_obs: first, nobs: count });
  storeDataset(session, sample, raw);
  return sample;
}

/** A recursive estimation gives these options several values, and ends on the last. */
function lastOf({ options }: Session, name: string): number | undefined {
  const value = options.has(name) ? options.vector(name).at(-1) : undefined;
  if (value === undefined || Number.isNaN(value)) return undefined;
  if (Number.isInteger(value) && value > 0) return value;
  throw new InputError(`${name} must be a whole number above 0, not ${value}`);
}

function usableSeries(series: Float64Array, name: string, first: number, takeLogarithms: boolean): Float64Array {
  const infinite = series.findIndex((value) => Math.abs(value) === Infinity);
  if (infinite >= 0) throw new InputError(`observation ${first + infinite} of ${name} is infinite`);
  if (!takeLogarithms) return series;
  const negative = series.findIndex((value) => value <= 0);
  if (negative < 0) return series.map(Math.log);
  throw new InputError(
    `loglinear takes the logarithm of the data, but observation ${first + negative} of ${name} is ${series[negative]}`,
    {
      hint: 'if the data are in logarithms already, add the option logdata',
    },
  );
}

/** 0 for a series that is missing throughout. */
function meanOfKnown(series: Float64Array): number {
  return meanOf(withoutMissing(series)) || 0;
}
